/** Learns which addresses are dead by watching the application's own connects. */
@NullMarked
package io.inetrc.agent.internal.hooks.sockets;

import org.jspecify.annotations.NullMarked;
