package io.inetrc.agent.internal.hooks.pools.clients;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import io.inetrc.agent.internal.hooks.ClassPatch;
import java.net.InetAddress;
import java.net.InetrcPoolBridge;
import java.net.SocketAddress;
import net.bytebuddy.asm.Advice;

/** Makes the JDK report its lookups and connects to the {@link Creation} under way. */
public final class CreationAdvice {
  /** The classes are those below SOCKS, so that a connection through it belongs to the proxy. */
  public boolean touches(String className) {
    return className.equals("java/net/InetAddress")
        || className.equals("sun/nio/ch/NioSocketImpl")
        || className.equals("sun/nio/ch/SocketChannelImpl");
  }

  public ClassPatch advise(ClassPatch patch) {
    return patch.type().getName().equals("java.net.InetAddress")
        ? patch.advise(named("getAllByName").and(takesArguments(String.class)), Lookup.class)
        : patch.advise(
            namedOneOf("connect", "blockingConnect").and(takesArgument(0, SocketAddress.class)),
            Connect.class);
  }

  /** Its signature must not name {@code InetAddress}, which is still loading when that is read. */
  static final class Lookup {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Argument(0) String host, @Advice.Return Object addresses) {
      InetrcPoolBridge.lookedUp(host, (InetAddress[]) addresses);
    }
  }

  static final class Connect {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object socket, @Advice.Argument(0) SocketAddress remote) {
      InetrcPoolBridge.connected(socket, remote);
    }
  }
}
