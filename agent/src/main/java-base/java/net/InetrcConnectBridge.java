package java.net;

/** What the patched sockets and channels call. An attempt is known by the object that makes it. */
public abstract class InetrcConnectBridge {
  private static volatile InetrcConnectBridge installed;

  /** Comes before the patches, and takes effect once. */
  protected static synchronized void install(InetrcConnectBridge bridge) {
    if (installed == null) {
      installed = bridge;
    }
  }

  protected abstract void onBegun(Object socket, SocketAddress remote);

  protected abstract void onResumed(Object socket);

  protected abstract void onReturned(Object socket, boolean connected);

  protected abstract void onThrew(Object socket, Throwable thrown);

  protected abstract void onClosing(Object socket);

  protected abstract void onFailed(SocketAddress remote, Throwable cause);

  protected abstract void onTimedOut(String message);

  /** A call that connects has begun. */
  public static void begun(Object socket, SocketAddress remote) {
    installed.onBegun(socket, remote);
  }

  /** A call that goes on with a pending attempt has begun. */
  public static void resumed(Object socket) {
    installed.onResumed(socket);
  }

  /** Either call has thrown, or has returned with the attempt complete or still pending. */
  public static void ended(Object socket, boolean connected, Throwable thrown) {
    if (thrown == null) {
      installed.onReturned(socket, connected);
    } else {
      installed.onThrew(socket, thrown);
    }
  }

  public static void closing(Object socket) {
    installed.onClosing(socket);
  }

  /** The JDK is making the exception of a connect. */
  public static void failed(SocketAddress remote, Throwable cause) {
    installed.onFailed(remote, cause);
  }

  /** Netty is making a {@code ConnectTimeoutException}. */
  public static void timedOut(String message) {
    installed.onTimedOut(message);
  }
}
