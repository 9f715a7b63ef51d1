/** Starts the bundled slf4j-simple with the agent's settings. */
@NullMarked
package io.inetrc.agent.internal.log;

import org.jspecify.annotations.NullMarked;
