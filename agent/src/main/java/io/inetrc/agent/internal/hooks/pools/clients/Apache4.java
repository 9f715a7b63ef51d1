package io.inetrc.agent.internal.hooks.pools.clients;

import static net.bytebuddy.matcher.ElementMatchers.named;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.pools.decision.Drainer;
import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import java.net.InetrcPoolBridge;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Apache HttpClient 4 and HttpAsyncClient, whose pools close an entry that has expired. */
public final class Apache4 extends Client {
  private static final String NAME = "Apache HttpClient 4";

  public Apache4(Drainer drainer) {
    super(NAME, drainer, "/http/pool/PoolEntry");
  }

  @Override
  public ClassPatch advise(ClassPatch patch) {
    return patch
        .advise(named("updateExpiry"), UpdateExpiry.class)
        .advise(named("isExpired"), IsExpired.class);
  }

  @Override
  @Nullable Peer peerOf(Object connection) throws ReflectiveOperationException {
    return Members.has(connection, "getSocket()")
        ? Peers.ofSocket(Members.read(connection, "getSocket()"))
        : null;
  }

  static final class UpdateExpiry {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.FieldValue("conn") Object connection) {
      InetrcPoolBridge.used(connection, NAME);
    }
  }

  static final class IsExpired {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.FieldValue("conn") Object connection,
        @Advice.Return(readOnly = false) boolean expired) {
      expired = expired || InetrcPoolBridge.borrowed(connection, NAME);
    }
  }
}
