/** The term {@code drain}: makes connection pools follow DNS. */
@NullMarked
package io.inetrc.agent.internal.hooks.pools;

import org.jspecify.annotations.NullMarked;
