package java.net;

import java.util.function.BiPredicate;

/**
 * What patched connection pools call. A connection is whatever object stands for one in the client
 * named last, and may be null.
 */
public abstract class InetrcPoolBridge {
  private static volatile InetrcPoolBridge installed;

  /** Comes before the patches, and takes effect once. */
  protected static synchronized void install(InetrcPoolBridge bridge) {
    if (installed == null) {
      installed = bridge;
    }
  }

  protected abstract void onUsed(Object connection, String client);

  protected abstract boolean onBorrowed(Object connection, String client);

  protected abstract boolean onIsDrained(Object connection, String client);

  protected abstract BiPredicate<Object, Object> onOrDrained(
      BiPredicate<Object, Object> predicate, String client);

  protected abstract void onDropped(Object connection, String client);

  protected abstract Object onCreating();

  protected abstract void onMade(Object connection, Object detail, String client);

  protected abstract void onLookedUp(String host, InetAddress[] addresses);

  protected abstract void onConnected(Object socket, InetSocketAddress remote);

  /** The connection is or was in use. */
  public static void used(Object connection, String client) {
    if (connection != null) {
      installed.onUsed(connection, client);
    }
  }

  /** The pool is about to lend the connection. Returns whether it must discard it instead. */
  public static boolean borrowed(Object connection, String client) {
    return connection != null && installed.onBorrowed(connection, client);
  }

  /** The same, for a pool that discards a connection whose check throws. */
  public static void vet(Object connection, String client) {
    if (borrowed(connection, client)) {
      throw new IllegalStateException("drained, because its name's addresses have changed");
    }
  }

  /** Whether a borrow has condemned the connection. */
  public static boolean isDrained(Object connection, String client) {
    return connection != null && installed.onIsDrained(connection, client);
  }

  /** Widens an eviction predicate, whose second argument is the pool's entry. */
  public static BiPredicate<Object, Object> orDrained(
      BiPredicate<Object, Object> predicate, String client) {
    return installed.onOrDrained(predicate, client);
  }

  /** The pool has given the connection up, and will not close it. */
  public static void dropped(Object connection, String client) {
    installed.onDropped(connection, client);
  }

  /** A pool begins to create a connection on this thread. Returns the detail for {@link #made}. */
  public static Object creating() {
    return installed.onCreating();
  }

  public static void made(Object connection, Object detail, String client) {
    installed.onMade(connection, detail, client);
  }

  public static void lookedUp(String host, InetAddress[] addresses) {
    if (host != null) {
      installed.onLookedUp(host, addresses);
    }
  }

  /** A connect has succeeded or, without blocking, begun. */
  public static void connected(Object socket, SocketAddress remote) {
    if (remote instanceof InetSocketAddress address) {
      installed.onConnected(socket, address);
    }
  }
}
