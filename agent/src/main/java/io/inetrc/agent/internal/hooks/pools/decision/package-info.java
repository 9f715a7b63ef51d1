/** Decides when a pooled connection is to go. Knows no client library. */
@NullMarked
package io.inetrc.agent.internal.hooks.pools.decision;

import org.jspecify.annotations.NullMarked;
