/** Learns which addresses are dead, bounds connects, and gives sockets their default options. */
@NullMarked
package io.inetrc.agent.internal.hooks.sockets;

import org.jspecify.annotations.NullMarked;
