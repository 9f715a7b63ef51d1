/** One class for each client library: where its pool decides on reuse, and whom it dialled. */
@NullMarked
package io.inetrc.agent.internal.hooks.pools.clients;

import org.jspecify.annotations.NullMarked;
