/** The one way in which the agent changes classes. Each folder below holds one kind of hook. */
@NullMarked
package io.inetrc.agent.internal.hooks;

import org.jspecify.annotations.NullMarked;
