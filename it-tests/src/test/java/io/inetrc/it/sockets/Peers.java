package io.inetrc.it.sockets;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;

/** Listeners that last as long as the forked JVM. Their addresses are literals. */
final class Peers {
  private static final List<Object> KEPT = new ArrayList<>();

  private Peers() {}

  static InetSocketAddress live() throws IOException {
    return address(listen("127.0.0.1", 1000));
  }

  /** Linux ignores connects to a listener whose backlog is full, which at 1 takes two. */
  static ServerSocketChannel silent() throws IOException {
    ServerSocketChannel listener = listen("127.0.0.1", 1);
    KEPT.add(SocketChannel.open(address(listener)));
    KEPT.add(SocketChannel.open(address(listener)));
    return listener;
  }

  static ServerSocketChannel listen(String literal, int backlog) throws IOException {
    ServerSocketChannel listener = ServerSocketChannel.open();
    KEPT.add(listener);
    return listener.bind(new InetSocketAddress(literal, 0), backlog);
  }

  static InetSocketAddress address(ServerSocketChannel listener) throws IOException {
    return (InetSocketAddress) listener.getLocalAddress();
  }
}
