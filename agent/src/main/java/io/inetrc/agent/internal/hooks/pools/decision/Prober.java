package io.inetrc.agent.internal.hooks.pools.decision;

import java.net.InetAddress;
import java.util.Set;

/** Finds out where a new connection could be made. */
public interface Prober {

  /** Waits for the network, and returns the addresses that accept a connection to the port. */
  Set<InetAddress> accepting(Set<InetAddress> addresses, int port);
}
