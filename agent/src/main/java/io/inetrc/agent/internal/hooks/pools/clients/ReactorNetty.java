package io.inetrc.agent.internal.hooks.pools.clients;

import static net.bytebuddy.matcher.ElementMatchers.named;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.pools.decision.Drainer;
import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import io.inetrc.agent.internal.hooks.pools.decision.Pooled;
import java.net.InetrcPoolBridge;
import java.util.function.BiPredicate;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * Reactor Netty, whose pools close what their eviction predicate names. A connection is known by
 * its channel, because the HTTP/2 pool borrows its own from the general one.
 *
 * <p>For HTTP/2 the verdict falls only when the pool takes a slot from its queue. The predicate is
 * also asked when a stream ends, at which time the slot may be on its way to the next borrower.
 */
public final class ReactorNetty extends Client {
  private static final String NAME = "Reactor Netty";

  public ReactorNetty(Drainer drainer) {
    super(
        NAME,
        drainer,
        "/netty/internal/shaded/reactor/pool/DefaultPoolConfig",
        "/netty/http/client/Http2Pool");
  }

  @Override
  public ClassPatch advise(ClassPatch patch) {
    return patch.type().getName().endsWith("Http2Pool")
        ? patch
            .advise(named("pollSlot"), PollSlot.class)
            .advise(named("testEvictionPredicate"), TestEvictionPredicate.class)
        : patch.advise(named("evictionPredicate"), EvictionPredicate.class);
  }

  @Override
  boolean reportsNewConnections() {
    return false;
  }

  @Override
  @Nullable Peer peerOf(Object channel) throws ReflectiveOperationException {
    return Peers.ofAddress(Members.read(channel, "remoteAddress()"));
  }

  /** Takes an entry of either pool. */
  @Override
  public boolean borrowed(Object entry) throws ReflectiveOperationException {
    if (!isSlot(entry)) {
      return super.borrowed(Members.read(Object.class, entry, "poolable", "channel()"));
    }
    Pooled pooled = dueAtBorrow(channelOfSlot(entry));
    boolean discard = pooled != null && canBeReplaced(entry);
    if (pooled != null && discard) {
      drainer.drain(pooled);
    }
    return discard;
  }

  @Override
  public boolean isDrained(Object slot) throws ReflectiveOperationException {
    return super.isDrained(channelOfSlot(slot));
  }

  /** The general pool's question. The HTTP/2 pool asks the same predicate, and gets no answer. */
  @Override
  public boolean evicts(Object entry) throws ReflectiveOperationException {
    return !isSlot(entry) && borrowed(entry);
  }

  /** A slot with open streams keeps its place, so in a full pool requests would wait for them. */
  private static boolean canBeReplaced(Object slot) throws ReflectiveOperationException {
    String[] freePlaces = {"pool", "poolConfig", "allocationStrategy()", "estimatePermitCount()"};
    return Members.read(Integer.class, slot, "concurrency") == 0
        || Members.read(Integer.class, slot, freePlaces) > 0;
  }

  private static boolean isSlot(Object entry) {
    return Members.has(entry, "concurrency");
  }

  private static Object channelOfSlot(Object slot) throws ReflectiveOperationException {
    return Members.read(Object.class, slot, "connection", "channel()");
  }

  /** Not where the pool is built, which may have been before we came. */
  static final class EvictionPredicate {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Return(readOnly = false) BiPredicate<Object, Object> predicate) {
      predicate = InetrcPoolBridge.orDrained(predicate, NAME);
    }
  }

  static final class PollSlot {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.Return @Nullable Object slot) {
      InetrcPoolBridge.borrowed(slot, NAME);
    }
  }

  static final class TestEvictionPredicate {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.Argument(0) Object slot, @Advice.Return(readOnly = false) boolean evict) {
      evict = evict || InetrcPoolBridge.isDrained(slot, NAME);
    }
  }
}
