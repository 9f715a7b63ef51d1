package io.inetrc.agent.internal.hooks.sockets;

import org.jspecify.annotations.Nullable;

/** The kinds of class that tell us how connects end, and which of their methods do. */
enum Watched {
  /** Below {@code Socket}, so that a proxy that is down is blamed, and not what lies behind it. */
  SOCKET(1),
  CHANNEL(4),
  ASYNCHRONOUS_CHANNEL(4),
  /** The epoll, kqueue and io_uring transports are written alike. */
  NETTY_NATIVE(3),
  /** Netty fails the promise before it closes the channel, and a retry may come in between. */
  NETTY_TIMEOUT(1);

  /** What a method has to report. */
  enum Role {
    /** Takes the address first, and returns nothing or whether it has connected. */
    CONNECT,
    FINISH_CONNECT,
    CLOSE,
    /** Takes the address first, and ends the attempt only by making an exception for it. */
    BEGIN,
    /** Ends an attempt by making an exception for it, if at all. */
    CHECK,
    SUCCEED,
    /** Takes the cause second. */
    FAIL,
    /** Takes the message. */
    TIME_OUT
  }

  /** How many methods have a role. */
  final int methods;

  Watched(int methods) {
    this.methods = methods;
  }

  static @Nullable Watched of(String className) {
    if (className.endsWith("Unsafe")) {
      boolean isNative =
          className.endsWith("/epoll/AbstractEpollChannel$AbstractEpollUnsafe")
              || className.endsWith("/kqueue/AbstractKQueueChannel$AbstractKQueueUnsafe")
              || className.endsWith("/uring/AbstractIoUringChannel$AbstractUringUnsafe");
      return isNative ? NETTY_NATIVE : null;
    }
    return switch (className) {
      case "sun/nio/ch/NioSocketImpl" -> SOCKET;
      case "sun/nio/ch/SocketChannelImpl" -> CHANNEL;
      case "sun/nio/ch/UnixAsynchronousSocketChannelImpl" -> ASYNCHRONOUS_CHANNEL;
      default -> className.endsWith("/channel/ConnectTimeoutException") ? NETTY_TIMEOUT : null;
    };
  }

  @Nullable Role roleOf(String name, String descriptor) {
    boolean takesAddress = descriptor.startsWith("(Ljava/net/SocketAddress;");
    if (this == NETTY_TIMEOUT) {
      return (name + descriptor).equals("<init>(Ljava/lang/String;)V") ? Role.TIME_OUT : null;
    }
    if (this == NETTY_NATIVE) {
      if (name.equals("fulfillConnectPromise")) {
        return descriptor.endsWith(";Ljava/lang/Throwable;)V") ? Role.FAIL : Role.SUCCEED;
      }
      return name.equals("connect") && takesAddress ? Role.BEGIN : null;
    }
    return switch (name) {
      case "connect", "blockingConnect" -> takesAddress ? Role.CONNECT : null;
      case "finishConnect" -> this == CHANNEL ? Role.FINISH_CONNECT : Role.CHECK;
      case "implCloseSelectableChannel", "implClose" -> Role.CLOSE;
      case "implConnect" -> takesAddress ? Role.BEGIN : null;
      case "setConnected" -> Role.SUCCEED;
      default -> null;
    };
  }
}
