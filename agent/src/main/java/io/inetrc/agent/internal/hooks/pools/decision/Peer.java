package io.inetrc.agent.internal.hooks.pools.decision;

import java.net.InetAddress;
import java.util.Locale;
import java.util.Set;

/**
 * Whom a connection was made to. Behind a proxy, that is the proxy.
 *
 * @param addresses those of the name that it relies on: one, or all for a client that keeps the
 *     list. None if they are unknown, which counts as having lost them.
 */
public record Peer(String name, int port, Set<InetAddress> addresses) {
  public Peer {
    name = name.toLowerCase(Locale.ROOT);
    addresses = Set.copyOf(addresses);
  }
}
