/** The lookup from top to bottom: cache, lookup chain, refreshes and reloads. */
@NullMarked
package io.inetrc.internal.engine;

import org.jspecify.annotations.NullMarked;
