package io.inetrc.internal.transport;

import io.inetrc.internal.settings.Server;
import io.inetrc.internal.transport.Network.CannotAsk;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.nio.channels.Selector;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The open sockets. A question gets one of its own, and so a fresh port, until a burst would begin
 * to cost the application its descriptors. From there on questions share.
 */
final class Links {
  private static final int MAX_PER_SERVER = 32;
  private static final int MAX_CONNECTIONS_PER_SERVER = 128;

  private final ReentrantLock lock = new ReentrantLock();
  private final List<Link> oldestFirst = new ArrayList<>();

  /**
   * Servers may answer a connection's queries in turn, so over TCP {@code own}, a link that the
   * same lookup has to that server, is shared long before any other.
   */
  Link join(Server server, boolean tcp, @Nullable Link own, Link.User user, Selector selector)
      throws IOException {
    lock.lock();
    try {
      List<Link> open = openTo(server, tcp);
      boolean keepsApart = tcp && open.size() < MAX_CONNECTIONS_PER_SERVER;
      Link shared = open.contains(own) ? own : keepsApart ? null : leastBusy(open);
      Link link = shared;
      try {
        if (link == null || open.size() < MAX_PER_SERVER) {
          link = create(server, tcp);
        }
      } catch (CannotAsk shortage) {
        if (link == null) {
          throw shortage;
        }
      }
      // Before the selector knows of the link, so that the user hears of its first error.
      link.users.add(user);
      if (link != shared) {
        connect(link, selector);
        oldestFirst.add(link);
      } else if (!link.channel().isOpen()) {
        user.broken(new IOException("connection lost"));
      }
      return link;
    } finally {
      lock.unlock();
    }
  }

  void leave(Link link, Link.User user) {
    lock.lock();
    try {
      link.users.remove(user);
      if (link.users.isEmpty()) {
        oldestFirst.remove(link);
        link.close();
      }
    } finally {
      lock.unlock();
    }
  }

  private List<Link> openTo(Server server, boolean tcp) {
    List<Link> open = new ArrayList<>();
    for (Link link : oldestFirst) {
      if (link instanceof UdpLink != tcp && link.server.equals(server) && link.channel().isOpen()) {
        open.add(link);
      }
    }
    return open;
  }

  // The older half is left to run dry and close, so that no port stays in use for long.
  private static @Nullable Link leastBusy(List<Link> open) {
    Link best = null;
    for (int i = open.size() / 2; i < open.size(); i++) {
      if (best == null || open.get(i).users.size() < best.users.size()) {
        best = open.get(i);
      }
    }
    return best;
  }

  private static Link create(Server server, boolean tcp) throws CannotAsk {
    try {
      return tcp ? new TcpLink(server) : new UdpLink(server);
    } catch (UnsupportedOperationException e) {
      throw noIpv6();
    } catch (IOException e) {
      throw new CannotAsk(String.valueOf(e.getMessage()));
    }
  }

  private static void connect(Link link, Selector selector) throws IOException {
    boolean connected = false;
    try {
      Server server = link.server;
      link.connect(
          new InetSocketAddress(server.address().toInetAddress(null), server.port()), selector);
      connected = true;
    } catch (UnsupportedAddressTypeException e) {
      throw noIpv6();
    } catch (BindException noPortLeft) {
      throw new CannotAsk(String.valueOf(noPortLeft.getMessage()));
    } finally {
      if (!connected) {
        link.close();
      }
    }
  }

  private static CannotAsk noIpv6() {
    return new CannotAsk("this JVM has no IPv6");
  }
}
