package io.inetrc.agent.internal.hooks.sockets;

import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.ASYNCHRONOUS_CHANNEL;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.CHANNEL;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.EPOLL_UNSAFE;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.EXCEPTIONS;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.KQUEUE_UNSAFE;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.NETTY_TIMEOUT;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.NETTY_UNSAFE;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.SOCKET;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.SOCKET_EXCEPTIONS;
import static io.inetrc.agent.internal.hooks.sockets.SocketClasses.URING_UNSAFE;
import static net.bytebuddy.matcher.ElementMatchers.isConstructor;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.Hook;
import io.inetrc.agent.internal.hooks.JavaNet;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/** Reports how each connect begins and ends, for {@code avoid_failed}. It changes no outcome. */
final class OutcomeHook implements Hook {
  private final ConnectOutcomes outcomes;

  OutcomeHook(AgentRuntime runtime) {
    outcomes = new ConnectOutcomes(runtime);
  }

  @Override
  public boolean isWanted(Inetrc settings) {
    return settings.avoidFailedSeconds() > 0;
  }

  @Override
  public boolean touches(String name) {
    return name.equals(SOCKET)
        || name.equals(CHANNEL)
        || name.equals(ASYNCHRONOUS_CHANNEL)
        || name.equals(SOCKET_EXCEPTIONS)
        || name.equals(EXCEPTIONS)
        || name.endsWith(NETTY_UNSAFE)
        || name.endsWith(NETTY_TIMEOUT)
        || name.endsWith(EPOLL_UNSAFE)
        || name.endsWith(KQUEUE_UNSAFE)
        || name.endsWith(URING_UNSAFE);
  }

  @Override
  public void prepare(Instrumentation instrumentation) throws IOException, IllegalAccessException {
    JavaNet.define("InetrcConnectBridge");
    ConnectBridge.connect(outcomes);
    SocketClasses.load(SOCKET, CHANNEL, ASYNCHRONOUS_CHANNEL, SOCKET_EXCEPTIONS, EXCEPTIONS);
  }

  @Override
  public byte[] patch(String name, @Nullable ClassLoader loader, byte[] bytes) {
    ClassPatch patch = ClassPatch.of(name, loader, bytes);
    var takesAddress = takesArgument(0, SocketAddress.class);
    switch (name) {
      case SOCKET -> patch.advise(named("connect").and(takesAddress), OutcomeAdvice.Connect.class);
      case CHANNEL ->
          patch
              .advise(named("connect"), OutcomeAdvice.ConnectOrBegin.class)
              .advise(named("blockingConnect"), OutcomeAdvice.Connect.class)
              .advise(named("finishConnect"), OutcomeAdvice.FinishConnect.class)
              .advise(named("implCloseSelectableChannel"), OutcomeAdvice.Close.class);
      case ASYNCHRONOUS_CHANNEL ->
          patch
              .advise(named("implConnect"), OutcomeAdvice.Begin.class)
              .advise(named("setConnected"), OutcomeAdvice.Succeed.class)
              .advise(named("implClose"), OutcomeAdvice.Close.class);
      case SOCKET_EXCEPTIONS, EXCEPTIONS ->
          patch.advise(
              namedOneOf("of", "ioException")
                  .and(takesArguments(IOException.class, SocketAddress.class)),
              OutcomeAdvice.FailTo.class);
      default -> patchNetty(name, patch);
    }
    return patch.apply();
  }

  private static void patchNetty(String name, ClassPatch patch) {
    if (name.endsWith(NETTY_TIMEOUT)) {
      patch.advise(isConstructor().and(takesArguments(String.class)), OutcomeAdvice.TimeOut.class);
    } else if (name.endsWith(NETTY_UNSAFE)) {
      patch
          .advise(named("annotateConnectException"), OutcomeAdvice.Fail.class)
          .advise(named("ensureOpen"), OutcomeAdvice.EnsureOpen.class)
          .advise(named("close").and(takesArguments(1)), OutcomeAdvice.Close.class);
    } else {
      // The epoll, kqueue and io_uring transports are written alike.
      var fulfils = named("fulfillConnectPromise");
      patch
          .advise(named("connect"), OutcomeAdvice.NettyBegin.class)
          .advise(fulfils.and(takesArgument(1, boolean.class)), OutcomeAdvice.Succeed.class)
          .advise(fulfils.and(takesArgument(1, Throwable.class)), OutcomeAdvice.FailPromise.class);
    }
  }

  @Override
  public void putIn() {
    outcomes.follow(true);
  }

  @Override
  public void takingOut() {
    outcomes.follow(false);
  }

  @Override
  public String warning(String className, String problem) {
    return "avoid_failed cannot watch " + className + ": " + problem;
  }
}
