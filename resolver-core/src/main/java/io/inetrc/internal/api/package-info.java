/** The public resolver, built on the engine. */
@NullMarked
package io.inetrc.internal.api;

import org.jspecify.annotations.NullMarked;
