/** Whole answers by name, bounded in number. */
@NullMarked
package io.inetrc.internal.cache;

import org.jspecify.annotations.NullMarked;
