/** The command line's way to another JVM. */
@NullMarked
package io.inetrc.agent.internal.cli.remote;

import org.jspecify.annotations.NullMarked;
