package io.inetrc.agent.internal.hooks.pools.clients;

import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The lookups and connects made while a pool creates an object. They tell whom that object is
 * connected to, whatever the driver.
 */
public final class Creation {
  private static final int MAX_NOTES = 16;

  // Inherited, because a driver may connect on a thread that it starts, to enforce a timeout.
  private static final ThreadLocal<@Nullable Creation> CURRENT = new InheritableThreadLocal<>();

  private record Lookup(String name, List<InetAddress> addresses) {}

  private record Connect(Object socket, InetSocketAddress remote) {}

  private final Deque<Lookup> lookups = new ArrayDeque<>();
  private final Deque<Connect> connects = new ArrayDeque<>();
  private @Nullable Creation outer;
  private boolean ended;

  private Creation(@Nullable Creation outer) {
    this.outer = outer;
  }

  public static Creation begin() {
    Creation creation = new Creation(CURRENT.get());
    CURRENT.set(creation);
    return creation;
  }

  public static void lookedUp(String host, InetAddress[] addresses) {
    Creation creation = CURRENT.get();
    if (creation != null && Peers.isName(host)) {
      creation.note(creation.lookups, new Lookup(host, List.of(addresses)));
    }
  }

  public static void connected(Object socket, InetSocketAddress remote) {
    Creation creation = CURRENT.get();
    if (creation != null) {
      creation.note(creation.connects, new Connect(socket, remote));
    }
  }

  private synchronized <T> void note(Deque<T> notes, T note) {
    if (!ended) {
      notes.addFirst(note);
      if (notes.size() > MAX_NOTES) {
        notes.removeLast();
      }
    }
  }

  /** To be called on the thread that began it. Returns null if no socket came of it. */
  synchronized @Nullable Peer end() throws ReflectiveOperationException {
    CURRENT.set(outer);
    ended = true;
    try {
      // The last one: a driver may first fetch credentials, or try other hosts.
      for (Connect connect : connects) {
        if (Members.read(Boolean.class, connect.socket(), "isOpen()")) {
          return peer(connect.remote());
        }
      }
      return null;
    } finally {
      // The threads that inherited this may live on.
      outer = null;
      lookups.clear();
      connects.clear();
    }
  }

  private @Nullable Peer peer(InetSocketAddress remote) throws ReflectiveOperationException {
    Peer named = Peers.ofAddress(remote);
    if (named != null) {
      return named;
    }
    // Some drivers look the name up, and then dial a literal.
    for (Lookup lookup : lookups) {
      if (lookup.addresses().contains(remote.getAddress())) {
        return new Peer(lookup.name(), remote.getPort(), Set.of(remote.getAddress()));
      }
    }
    return null;
  }
}
