package io.inetrc.agent.internal.hooks.pools.clients;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.returns;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.pools.decision.Drainer;
import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import io.inetrc.agent.internal.hooks.pools.decision.Pooled;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Scheduler;
import java.io.EOFException;
import java.net.InetrcPoolBridge;
import java.nio.channels.SocketChannel;
import java.util.Map;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * HTTP/2 in {@code java.net.http}, which forgets a connection that refuses a stream. Its HTTP/1.1
 * pools by address, and needs no help.
 *
 * <p>The client never closes what it forgets, nor the spares that concurrent callers open as
 * replacements: it only sends GOAWAY. So we close both, once they are idle.
 */
public final class JdkHttp2 extends Client {
  private static final String NAME = "java.net.http";
  private static final long CHECK_EVERY = 250 * Clock.MILLISECOND;

  /** A request that is cancelled before its stream opens leaves its reservation behind. */
  private static final int CHECKS_FOR_A_RESERVATION = 240;

  private final Scheduler scheduler;
  private final WeakIdentityMap<Object> closing = new WeakIdentityMap<>();

  public JdkHttp2(Drainer drainer, Scheduler scheduler) {
    super(NAME, drainer, "jdk/internal/net/http/Http2Connection");
    this.scheduler = scheduler;
  }

  @Override
  public ClassPatch advise(ClassPatch patch) {
    require(
        patch.type(), "connection", "streams", "numReservedClientStreams", "close()", "shutdown()");
    return patch
        .advise(named("reserveStream").and(returns(boolean.class)), ReserveStream.class)
        .advise(named("setFinalStream"), SetFinalStream.class);
  }

  @Override
  boolean reportsNewConnections() {
    return false;
  }

  @Override
  @Nullable Peer peerOf(Object connection) throws ReflectiveOperationException {
    return Peers.ofAddress(channel(connection).socket().getRemoteSocketAddress());
  }

  @Override
  public boolean borrowed(Object connection) throws ReflectiveOperationException {
    boolean discard = super.borrowed(connection);
    if (discard) {
      dropped(connection);
    }
    return discard;
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public void dropped(Object connection) {
    Pooled pooled = known(connection);
    Object claim = new Object();
    if (pooled != null
        && drainer.covers(pooled)
        && closing.putIfAbsent(connection, claim) == claim) {
      checkSoon(connection, 0);
    }
  }

  // On our own thread, because closing takes the pool's lock.
  private void checkSoon(Object connection, int idleChecks) {
    scheduler.at(Clock.SYSTEM.nanos() + CHECK_EVERY, () -> closeIfIdle(connection, idleChecks));
  }

  private void closeIfIdle(Object connection, int idleChecks) {
    try {
      if (!channel(connection).isOpen()) {
        return;
      }
      // In this order, for a stream is reserved before it opens and until it ends.
      boolean isReserved = Members.read(Integer.class, connection, "numReservedClientStreams") > 0;
      if (!Members.read(Map.class, connection, "streams").isEmpty()) {
        checkSoon(connection, 0);
      } else if (isReserved && idleChecks < CHECKS_FOR_A_RESERVATION) {
        checkSoon(connection, idleChecks + 1);
      } else {
        Members.read(connection, "close()");
        Members.call(connection, "shutdown", new EOFException("drained"));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot close a connection of " + NAME + ": " + e, e);
    }
  }

  private static SocketChannel channel(Object connection) throws ReflectiveOperationException {
    return Members.read(SocketChannel.class, connection, "connection", "channel()");
  }

  /** Skipping the method makes it return false. */
  static final class ReserveStream {
    @Advice.OnMethodEnter(skipOn = Advice.OnNonDefaultValue.class, suppress = Throwable.class)
    static boolean enter(@Advice.This Object connection, @Advice.Argument(0) boolean byClient) {
      return byClient && InetrcPoolBridge.borrowed(connection, NAME);
    }
  }

  static final class SetFinalStream {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object connection) {
      InetrcPoolBridge.dropped(connection, NAME);
    }
  }
}
