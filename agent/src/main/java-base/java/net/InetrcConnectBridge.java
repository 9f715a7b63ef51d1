package java.net;

/**
 * What the patched sockets and channels call. An attempt is known by the object that makes it,
 * which comes last because a patch pushes it on top of what is already on the stack.
 */
public abstract class InetrcConnectBridge {
  private static volatile InetrcConnectBridge installed;

  /** Comes before the patches, and takes effect once. */
  protected static synchronized void install(InetrcConnectBridge bridge) {
    if (installed == null) {
      installed = bridge;
    }
  }

  protected abstract void onBegun(SocketAddress remote, Object socket);

  protected abstract void onResumed(Object socket);

  protected abstract void onReturned(boolean connected, Object socket);

  protected abstract void onThrew(Throwable thrown, Object socket);

  protected abstract void onClosing(Object socket);

  protected abstract void onTimedOut(String message);

  /** A call that connects has begun. */
  public static void begun(SocketAddress remote, Object socket) {
    installed.onBegun(remote, socket);
  }

  /** A call that goes on with a pending attempt has begun. */
  public static void resumed(Object socket) {
    installed.onResumed(socket);
  }

  /** Either call has returned, with the attempt complete or still pending. */
  public static void returned(boolean connected, Object socket) {
    installed.onReturned(connected, socket);
  }

  public static void threw(Throwable thrown, Object socket) {
    installed.onThrew(thrown, socket);
  }

  public static void closing(Object socket) {
    installed.onClosing(socket);
  }

  /** Netty is making a {@code ConnectTimeoutException}. */
  public static void timedOut(String message) {
    installed.onTimedOut(message);
  }
}
