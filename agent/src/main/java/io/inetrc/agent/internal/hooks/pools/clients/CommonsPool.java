package io.inetrc.agent.internal.hooks.pools.clients;

import static net.bytebuddy.matcher.ElementMatchers.named;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.pools.decision.Drainer;
import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import java.net.InetrcPoolBridge;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * commons-pool2, under Jedis and DBCP. It destroys an entry whose activation fails, and takes
 * another. Only for a new entry would the borrower see the failure, and no new one is drained.
 */
public final class CommonsPool extends Client {
  private static final String NAME = "commons-pool2";

  public CommonsPool(Drainer drainer) {
    super(NAME, drainer, "/pool2/impl/GenericObjectPool", "/pool2/impl/GenericKeyedObjectPool");
  }

  @Override
  public ClassPatch advise(ClassPatch patch) {
    return patch
        .advise(named("create"), Create.class)
        .with(new Vetting(NAME, "borrowObject", "activateObject"));
  }

  @Override
  public void made(@Nullable Object entry, Object creation) throws ReflectiveOperationException {
    track(entry, ((Creation) creation).end());
  }

  @Override
  @Nullable Peer peerOf(Object entry) throws ReflectiveOperationException {
    Object pooled = Members.read(entry, "getObject()");
    // DBCP also pools statements, which lead to a socket that is not theirs.
    boolean isStatement = pooled != null && Members.has(pooled, "executeBatch()");
    return pooled == null || isStatement ? null : HeldSocket.peerOf(pooled);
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
