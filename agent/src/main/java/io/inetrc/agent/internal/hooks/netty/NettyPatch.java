package io.inetrc.agent.internal.hooks.netty;

import static net.bytebuddy.matcher.ElementMatchers.isStatic;
import static net.bytebuddy.matcher.ElementMatchers.nameEndsWith;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.not;
import static net.bytebuddy.matcher.ElementMatchers.returns;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import io.inetrc.agent.internal.hooks.ClassPatch;
import java.lang.invoke.MethodHandles;
import java.net.InetrcNettyBridge;
import java.util.concurrent.ConcurrentMap;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.description.method.MethodDescription;
import net.bytebuddy.matcher.ElementMatcher;
import org.jspecify.annotations.Nullable;

/** The changes to Netty. */
final class NettyPatch {
  private NettyPatch() {}

  static byte[] apply(String className, @Nullable ClassLoader loader, byte[] bytes) {
    ClassPatch patch = ClassPatch.of(className, loader, bytes);
    if (className.endsWith(NettyHook.RESOLVER)) {
      patch
          .advise(lookup("doResolve"), Resolve.class)
          .advise(lookup("doResolveAll"), Resolve.class);
    } else if (className.endsWith(NettyHook.IN_FLIGHT)) {
      patch.advise(
          named("resolve").and(takesArguments(4)).and(takesArgument(0, ConcurrentMap.class)),
          Share.class);
    } else if (className.endsWith(NettyHook.CACHE)) {
      patch.advise(named("clear"), Clear.class);
    } else {
      patch
          .advise(named("resolvedAddressTypes").and(takesArguments(1)), SetTypes.class)
          .advise(namedOneOf("build", "copy").and(takesArguments(0)), Make.class);
    }
    return patch.apply();
  }

  private static ElementMatcher<MethodDescription> lookup(String name) {
    return not(isStatic())
        .and(named(name))
        .and(takesArguments(4))
        .and(takesArgument(0, String.class))
        .and(takesArgument(2, nameEndsWith(".Promise")))
        .and(takesArgument(3, nameEndsWith(".DnsCache")))
        .and(returns(void.class));
  }

  /** Asks us first. */
  static final class Resolve {
    private Resolve() {}

    @Advice.OnMethodEnter(skipOn = Advice.OnNonDefaultValue.class)
    static boolean isAnswered(
        @Advice.Origin("#m") String method,
        @Advice.This Object resolver,
        @Advice.Argument(0) String host,
        @Advice.Argument(1) Object[] additionals,
        @Advice.Argument(2) Object promise,
        @Advice.Argument(3) Object cache) {
      boolean all = method.endsWith("All");
      return InetrcNettyBridge.resolve(
          MethodHandles.lookup(), resolver, host, additionals, promise, cache, all);
    }
  }

  /** Gives each caller an order of its own, where Netty would share one lookup. */
  static final class Share {
    private Share() {}

    @Advice.OnMethodEnter
    @SuppressWarnings("UnusedVariable")
    static void enter(
        @Advice.FieldValue("delegate") Object resolver,
        @Advice.Argument(value = 0, readOnly = false) ConcurrentMap<Object, Object> shared,
        @Advice.Argument(1) String host) {
      shared = InetrcNettyBridge.inFlight(MethodHandles.lookup(), resolver, host, shared);
    }
  }

  static final class Clear {
    private Clear() {}

    @Advice.OnMethodExit
    static void exit(
        @Advice.This Object cache, @Advice.Argument(value = 0, optional = true) String host) {
      InetrcNettyBridge.cleared(cache, host);
    }
  }

  static final class SetTypes {
    private SetTypes() {}

    @Advice.OnMethodExit
    static void exit(@Advice.This Object builder, @Advice.Argument(0) Object types) {
      InetrcNettyBridge.typesSet(builder, types);
    }
  }

  static final class Make {
    private Make() {}

    @Advice.OnMethodExit
    static void exit(@Advice.This Object builder, @Advice.Return Object product) {
      InetrcNettyBridge.made(builder, product);
    }
  }
}
