package io.inetrc.agent.internal.hooks.sockets;

import java.io.IOException;
import java.net.InetrcConnectBridge;
import java.net.SocketAddress;
import java.nio.channels.ClosedChannelException;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** What {@link OutcomeHook} copies into the methods that connect. */
final class OutcomeAdvice {
  private OutcomeAdvice() {}

  /** Has connected when it returns. */
  interface Connect {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object socket, @Advice.Argument(0) SocketAddress remote) {
      InetrcConnectBridge.begun(socket, remote);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.This Object socket, @Advice.Thrown @Nullable Throwable thrown) {
      InetrcConnectBridge.ended(socket, true, thrown);
    }
  }

  /** Returns whether it has connected. */
  interface ConnectOrBegin {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object socket, @Advice.Argument(0) SocketAddress remote) {
      InetrcConnectBridge.begun(socket, remote);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(
        @Advice.This Object socket,
        @Advice.Return boolean connected,
        @Advice.Thrown @Nullable Throwable thrown) {
      InetrcConnectBridge.ended(socket, connected, thrown);
    }
  }

  interface FinishConnect {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object socket) {
      InetrcConnectBridge.resumed(socket);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(
        @Advice.This Object socket,
        @Advice.Return boolean connected,
        @Advice.Thrown @Nullable Throwable thrown) {
      InetrcConnectBridge.ended(socket, connected, thrown);
    }
  }

  /** Leaves the end of the attempt to other methods. */
  interface Begin {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object socket, @Advice.Argument(0) SocketAddress remote) {
      InetrcConnectBridge.begun(socket, remote);
      InetrcConnectBridge.ended(socket, false, null);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.This Object socket, @Advice.Thrown @Nullable Throwable thrown) {
      if (thrown != null) {
        InetrcConnectBridge.ended(socket, false, thrown);
      }
    }
  }

  /** Like {@link Begin}, for a method that closes the socket before it tells why. */
  interface NettyBegin {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object socket, @Advice.Argument(0) SocketAddress remote) {
      InetrcConnectBridge.begun(socket, remote);
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.This Object socket, @Advice.Thrown @Nullable Throwable thrown) {
      InetrcConnectBridge.ended(socket, false, thrown);
    }
  }

  /** Netty drops a connect here if the channel was closed meanwhile. */
  interface EnsureOpen {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object socket, @Advice.Return boolean isOpen) {
      if (!isOpen) {
        InetrcConnectBridge.ended(socket, false, new ClosedChannelException());
      }
    }
  }

  interface Succeed {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object socket) {
      InetrcConnectBridge.ended(socket, true, null);
    }
  }

  interface Fail {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object socket, @Advice.Argument(0) Throwable cause) {
      InetrcConnectBridge.ended(socket, false, cause);
    }
  }

  interface FailPromise {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object socket, @Advice.Argument(1) Throwable cause) {
      InetrcConnectBridge.ended(socket, false, cause);
    }
  }

  /** The only sight of an asynchronous channel's failure before the application's handler runs. */
  interface FailTo {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(
        @Advice.Argument(0) IOException cause, @Advice.Argument(1) SocketAddress remote) {
      InetrcConnectBridge.failed(remote, cause);
    }
  }

  interface Close {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object socket) {
      InetrcConnectBridge.closing(socket);
    }
  }

  /** Netty fails the promise before it closes the channel, and a retry may come in between. */
  interface TimeOut {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(0) String message) {
      InetrcConnectBridge.timedOut(message);
    }
  }
}
