package io.inetrc.agent.internal.hooks.sockets;

import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.ASYNCHRONOUS_CHANNEL;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.EPOLL_CHANNEL;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.EPOLL_UNSAFE;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.NET;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.Hook;
import io.inetrc.agent.internal.hooks.JavaNet;
import io.inetrc.internal.settings.Inetrc;
import java.io.FileDescriptor;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.InetAddress;
import java.net.InetrcSocketBridge;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.matcher.ElementMatcher;
import org.jspecify.annotations.Nullable;

/**
 * Tells {@link ConnectTimeouts} of a connect's start and of its success, at places where no other
 * thread can close the descriptor and before the application can write to it.
 */
final class TimeoutHook implements Hook {
  private final SocketDefaults defaults;
  private final ConnectTimeouts timeouts;

  TimeoutHook(SocketDefaults defaults, ConnectTimeouts timeouts) {
    this.defaults = defaults;
    this.timeouts = timeouts;
  }

  @Override
  public boolean isWanted(Inetrc settings) {
    return settings.connectTimeoutMillis() > 0;
  }

  @Override
  public boolean touches(String name) {
    return name.equals(NET)
        || name.equals(ASYNCHRONOUS_CHANNEL)
        || name.endsWith(EPOLL_CHANNEL)
        || name.endsWith(EPOLL_UNSAFE);
  }

  @Override
  public void prepare(Instrumentation instrumentation) throws IOException, IllegalAccessException {
    if (!Descriptors.isLinux()) {
      throw new IllegalStateException("it needs Linux");
    }
    Descriptors.open(instrumentation);
    JavaNet.define("InetrcSocketBridge");
    SocketBridge.connect(defaults, timeouts);
    SocketClasses.load(NET, ASYNCHRONOUS_CHANNEL);
  }

  @Override
  public byte[] patch(String name, @Nullable ClassLoader loader, byte[] bytes) {
    ClassPatch patch = ClassPatch.of(name, loader, bytes);
    if (name.equals(NET)) {
      patch
          .advise(named("connect").and(takesArgument(2, InetAddress.class)), Connect.class)
          .advise(named("pollConnectNow"), Poll.class);
    } else if (name.equals(ASYNCHRONOUS_CHANNEL)) {
      patch.advise(named("setConnected"), SetConnected.class);
    } else if (name.endsWith(EPOLL_UNSAFE)) {
      patch.advise(fulfils(), EpollConnected.class);
    } else {
      // A bound that nothing releases would stay on the connection.
      var unsafe = patch.types().describe(patch.type().getName() + "$AbstractEpollUnsafe");
      if (unsafe.resolve().getDeclaredMethods().filter(fulfils()).isEmpty()) {
        throw new IllegalStateException("its methods are not as expected");
      }
      patch.advise(named("doConnect"), EpollConnect.class);
    }
    return patch.apply();
  }

  private static ElementMatcher<MethodDescription> fulfils() {
    return named("fulfillConnectPromise").and(takesArgument(1, boolean.class));
  }

  @Override
  public void putIn() {
    timeouts.start();
  }

  @Override
  public void takingOut() {
    timeouts.stop();
  }

  @Override
  public String warning(String className, String problem) {
    return "connect_timeout cannot reach " + className + ": " + problem;
  }

  interface Connect {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(1) FileDescriptor socket) {
      InetrcSocketBridge.connecting(socket);
    }

    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Argument(1) FileDescriptor socket, @Advice.Return int status) {
      if (status > 0) {
        InetrcSocketBridge.connected(socket);
      }
    }
  }

  interface Poll {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Argument(0) FileDescriptor socket, @Advice.Return boolean connected) {
      if (connected) {
        InetrcSocketBridge.connected(socket);
      }
    }
  }

  interface SetConnected {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.FieldValue("fd") FileDescriptor socket) {
      InetrcSocketBridge.connected(socket);
    }
  }

  interface EpollConnect {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object channel, @Advice.Return boolean connected) {
      if (!connected && channel.getClass().getName().endsWith(".EpollSocketChannel")) {
        InetrcSocketBridge.connecting(channel);
      }
    }
  }

  interface EpollConnected {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.FieldValue("this$0") Object channel) {
      InetrcSocketBridge.connected(channel);
    }
  }
}
