package io.inetrc.agent.internal.hooks.pools.clients;

import static net.bytebuddy.matcher.ElementMatchers.named;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.pools.decision.Drainer;
import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import java.net.InetrcPoolBridge;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * HikariCP, which closes an entry that is marked as evicted. The mark is set only at the borrow,
 * because on a connection in use it makes Hikari swallow the error of a rollback.
 */
public final class Hikari extends Client {
  private static final String NAME = "HikariCP";

  public Hikari(Drainer drainer) {
    super(NAME, drainer, "hikari/pool/HikariPool");
  }

  @Override
  public ClassPatch advise(ClassPatch patch) {
    require(neighbour(patch, "PoolEntry"), "connection", "markEvicted()");
    return patch
        .advise(named("createPoolEntry"), Create.class)
        .with(new Vetting(NAME, "getConnection", "isMarkedEvicted"));
  }

  @Override
  public void made(@Nullable Object entry, Object creation) throws ReflectiveOperationException {
    track(entry, ((Creation) creation).end());
  }

  @Override
  @Nullable Peer peerOf(Object entry) throws ReflectiveOperationException {
    Object connection = Members.read(entry, "connection");
    return connection == null ? null : HeldSocket.peerOf(connection);
  }

  /** Returns false, for the pool sees the mark by itself. */
  @Override
  public boolean borrowed(Object entry) throws ReflectiveOperationException {
    if (super.borrowed(entry)) {
      Members.read(entry, "markEvicted()");
    }
    return false;
  }

  static final class Create {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static Object enter() {
      return InetrcPoolBridge.creating();
    }

    @Advice.OnMethodExit(onThrowable = Throwable.class, suppress = Throwable.class)
    static void exit(@Advice.Enter Object creation, @Advice.Return @Nullable Object entry) {
      InetrcPoolBridge.made(entry, creation, NAME);
    }
  }
}
