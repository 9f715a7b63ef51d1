package io.inetrc.it.clients;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;

/** A new name with two addresses. The second accepts connections; the first is the one on trial. */
final class Target {
  private static final int PORT = 8080;
  // The sockets must not be collected while the JVM runs.
  private static final List<AutoCloseable> OPEN = new ArrayList<>();
  private static int count;

  final String name = "target" + ++count + ".test";
  final InetSocketAddress first;
  final InetSocketAddress second;
  private final List<ServerSocket> full = new ArrayList<>();

  private Target(Site site, String firstNetwork, String secondNetwork) throws IOException {
    site.agents.set(name, 600, firstNetwork + count, secondNetwork + count);
    InetAddress[] addresses = InetAddress.getAllByName(name);
    first = new InetSocketAddress(addresses[0], PORT);
    second = new InetSocketAddress(addresses[1], PORT);
  }

  static Target refusing(Site site) throws IOException {
    Target target = new Target(site, "127.0.20.", "127.0.21.");
    listen(target.second, 50);
    return target;
  }

  /** The namespace has no route to either, for one with a route would come first anyway. */
  static Target unreachable(Site site) throws IOException {
    return new Target(site, "192.0.2.", "198.51.100.");
  }

  /** Linux ignores connects to a listener whose backlog is full, which at 1 takes two. */
  static Target silent(Site site) throws IOException {
    Target target = refusing(site);
    target.full.add(listen(target.first, 1));
    OPEN.add(SocketChannel.open(target.first));
    OPEN.add(SocketChannel.open(target.first));
    return target;
  }

  void revive() throws IOException {
    listen(first, 50);
  }

  /** Makes room in a silent listener's backlog. */
  void wake() throws IOException {
    for (ServerSocket listener : full) {
      OPEN.add(listener.accept());
    }
  }

  boolean isAvoided() throws UnknownHostException {
    List<InetAddress> order = List.of(InetAddress.getAllByName(name));
    if (order.size() != 2) {
      throw new AssertionError("an address was dropped: " + order);
    }
    return order.get(1).equals(first.getAddress());
  }

  private static ServerSocket listen(InetSocketAddress address, int backlog) throws IOException {
    ServerSocket listener = new ServerSocket(PORT, backlog, address.getAddress());
    OPEN.add(listener);
    return listener;
  }
}
