package io.inetrc.agent.internal.hooks.sockets;

/**
 * The names of the classes that these hooks patch. Netty's are endings, for it may be relocated.
 */
final class SocketClasses {
  static final String NET = "sun/nio/ch/Net";

  /** Below {@code Socket}, so that a proxy that is down is blamed, and not what lies behind it. */
  static final String SOCKET = "sun/nio/ch/NioSocketImpl";

  static final String CHANNEL = "sun/nio/ch/SocketChannelImpl";
  static final String ASYNCHRONOUS_CHANNEL = "sun/nio/ch/UnixAsynchronousSocketChannelImpl";

  /** Both add the address to a connect's exception. JDK 25 has the second in place of the first. */
  static final String SOCKET_EXCEPTIONS = "sun/net/util/SocketExceptions";

  static final String EXCEPTIONS = "jdk/internal/util/Exceptions";

  static final String NETTY_UNSAFE = "/channel/AbstractChannel$AbstractUnsafe";
  static final String NETTY_TIMEOUT = "/channel/ConnectTimeoutException";
  static final String EPOLL_CHANNEL = "/epoll/AbstractEpollChannel";
  static final String EPOLL_UNSAFE = EPOLL_CHANNEL + "$AbstractEpollUnsafe";
  static final String KQUEUE_UNSAFE = "/kqueue/AbstractKQueueChannel$AbstractKQueueUnsafe";
  static final String URING_UNSAFE = "/uring/AbstractIoUringChannel$AbstractUringUnsafe";

  private SocketClasses() {}

  /**
   * Loads classes of the JDK, initialising none, so that they are patched now. At the first connect
   * that would take longer than the application's timeout may allow.
   */
  static void load(String... names) {
    for (String name : names) {
      try {
        Class.forName(name.replace('/', '.'), false, null);
      } catch (ClassNotFoundException notInThisJdk) {
        // Nor will the application meet it.
      }
    }
  }
}
