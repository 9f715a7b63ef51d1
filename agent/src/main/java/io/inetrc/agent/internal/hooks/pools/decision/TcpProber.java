package io.inetrc.agent.internal.hooks.pools.decision;

import io.inetrc.internal.support.Clock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Connects to many addresses at once, sends nothing, and closes. */
public final class TcpProber implements Prober {
  private static final int AT_ONCE = 64;
  private static final long PATIENCE = Clock.SECOND;

  @Override
  public Set<InetAddress> accepting(Set<InetAddress> addresses, int port) {
    List<InetAddress> all = List.copyOf(addresses);
    Set<InetAddress> accepting = new HashSet<>();
    for (int from = 0; from < all.size(); from += AT_ONCE) {
      try {
        probe(all.subList(from, Math.min(from + AT_ONCE, all.size())), port, accepting);
      } catch (IOException ours) {
        // A lack of descriptors says nothing about the addresses.
        throw new UncheckedIOException(ours);
      }
    }
    return accepting;
  }

  private static void probe(List<InetAddress> addresses, int port, Set<InetAddress> accepting)
      throws IOException {
    List<SocketChannel> channels = new ArrayList<>();
    try (Selector selector = Selector.open()) {
      int pending = 0;
      for (InetAddress address : addresses) {
        SocketChannel channel = SocketChannel.open();
        channels.add(channel);
        channel.configureBlocking(false);
        try {
          if (channel.connect(new InetSocketAddress(address, port))) {
            accepting.add(address);
          } else {
            channel.register(selector, SelectionKey.OP_CONNECT, address);
            pending++;
          }
        } catch (IOException | UnsupportedAddressTypeException unreachable) {
          // It is not among those that accept.
        }
      }
      long deadline = System.nanoTime() + PATIENCE;
      for (long left = PATIENCE; pending > 0 && left > 0; left = deadline - System.nanoTime()) {
        pending -= selector.select(key -> finish(key, accepting), left / Clock.MILLISECOND + 1);
      }
    } finally {
      for (SocketChannel channel : channels) {
        channel.close();
      }
    }
  }

  private static void finish(SelectionKey key, Set<InetAddress> accepting) {
    try (SocketChannel channel = (SocketChannel) key.channel()) {
      if (channel.finishConnect()) {
        accepting.add((InetAddress) key.attachment());
      }
    } catch (IOException refused) {
      // It is not among those that accept.
    }
  }
}
