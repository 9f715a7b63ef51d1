/** The command line. Nothing here is loaded in an application. */
@NullMarked
package io.inetrc.agent.internal.cli;

import org.jspecify.annotations.NullMarked;
