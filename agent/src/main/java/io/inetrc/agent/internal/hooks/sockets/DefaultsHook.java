package io.inetrc.agent.internal.hooks.sockets;

import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.EPOLL_CHANNEL;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.NET;
import static net.bytebuddy.matcher.ElementMatchers.isConstructor;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.Hook;
import io.inetrc.agent.internal.hooks.JavaNet;
import io.inetrc.internal.settings.Inetrc;
import java.io.FileDescriptor;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.InetrcSocketBridge;
import java.net.ProtocolFamily;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Sets the default options as a socket is made, so that all of the application's come later. */
final class DefaultsHook implements Hook {
  private final SocketDefaults defaults;
  private final ConnectTimeouts timeouts;

  DefaultsHook(SocketDefaults defaults, ConnectTimeouts timeouts) {
    this.defaults = defaults;
    this.timeouts = timeouts;
  }

  @Override
  public boolean isWanted(Inetrc settings) {
    return !settings.connectOptions().isEmpty() || !settings.listenOptions().isEmpty();
  }

  @Override
  public boolean touches(String name) {
    return name.equals(NET) || name.endsWith(EPOLL_CHANNEL);
  }

  @Override
  public void prepare(Instrumentation instrumentation) throws IOException, IllegalAccessException {
    Descriptors.open(instrumentation);
    JavaNet.define("InetrcSocketBridge");
    SocketBridge.connect(defaults, timeouts);
    SocketClasses.load(NET);
  }

  @Override
  public byte[] patch(String name, @Nullable ClassLoader loader, byte[] bytes) {
    ClassPatch patch = ClassPatch.of(name, loader, bytes);
    if (name.equals(NET)) {
      patch
          .advise(
              named("socket").and(takesArguments(ProtocolFamily.class, boolean.class)),
              NewSocket.class)
          .advise(
              named("serverSocket").and(takesArgument(0, ProtocolFamily.class)), NewListener.class)
          .advise(named("setSocketOption").and(takesArguments(4)), SetOption.class);
    } else {
      patch.advise(isConstructor().and(takesArgument(2, boolean.class)), NewEpollChannel.class);
    }
    return patch.apply();
  }

  @Override
  public String warning(String className, String problem) {
    return "the default socket options cannot reach " + className + ": " + problem;
  }

  interface NewSocket {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Argument(1) boolean stream, @Advice.Return FileDescriptor socket) {
      if (stream) {
        InetrcSocketBridge.opened(socket, false);
      }
    }
  }

  interface NewListener {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Return FileDescriptor socket) {
      InetrcSocketBridge.opened(socket, true);
    }
  }

  interface SetOption {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.Argument(0) FileDescriptor socket,
        @Advice.Argument(1) ProtocolFamily family,
        @Advice.Argument(2) Object option,
        @Advice.Argument(3) Object value) {
      if (StandardSocketOptions.IP_TOS.equals(option)
          && StandardProtocolFamily.INET6.equals(family)) {
        InetrcSocketBridge.trafficClassSet(socket, (Integer) value);
      }
    }
  }

  /** An active channel is around a descriptor that the application has brought. */
  interface NewEpollChannel {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object channel, @Advice.Argument(2) boolean active) {
      boolean listens = channel.getClass().getName().endsWith(".EpollServerSocketChannel");
      if (!active && (listens || channel.getClass().getName().endsWith(".EpollSocketChannel"))) {
        InetrcSocketBridge.opened(channel, listens);
      }
    }
  }
}
