/** How a running agent takes requests from the command line. */
@NullMarked
package io.inetrc.agent.internal.control;

import org.jspecify.annotations.NullMarked;
