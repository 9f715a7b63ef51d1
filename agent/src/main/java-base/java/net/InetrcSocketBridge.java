package java.net;

/**
 * What the patched sockets call to get their default options and their connect timeout. A socket is
 * the JDK's {@code FileDescriptor}, or a channel of Netty's epoll transport.
 */
public abstract class InetrcSocketBridge {
  private static volatile InetrcSocketBridge installed;

  /** Comes before the patches, and takes effect once. */
  protected static synchronized void install(InetrcSocketBridge bridge) {
    if (installed == null) {
      installed = bridge;
    }
  }

  protected abstract void onOpened(Object socket, boolean listens);

  protected abstract void onTrafficClassSet(Object socket, int value);

  protected abstract void onConnecting(Object socket);

  protected abstract void onConnected(Object socket);

  /** A TCP socket is new, and the application has yet to see it. */
  public static void opened(Object socket, boolean listens) {
    installed.onOpened(socket, listens);
  }

  /** The socket has been given a traffic class for IPv6. */
  public static void trafficClassSet(Object socket, int value) {
    installed.onTrafficClassSet(socket, value);
  }

  public static void connecting(Object socket) {
    installed.onConnecting(socket);
  }

  public static void connected(Object socket) {
    installed.onConnected(socket);
  }
}
