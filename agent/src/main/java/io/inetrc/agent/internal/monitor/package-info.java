/** The agent's figures, as a report, an MXBean and Flight Recorder events. */
@NullMarked
package io.inetrc.agent.internal.monitor;

import org.jspecify.annotations.NullMarked;
