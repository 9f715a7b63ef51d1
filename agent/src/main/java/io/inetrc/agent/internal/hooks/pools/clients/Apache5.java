package io.inetrc.agent.internal.hooks.pools.clients;

import static net.bytebuddy.implementation.bytecode.assign.Assigner.Typing.DYNAMIC;
import static net.bytebuddy.matcher.ElementMatchers.named;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.pools.decision.Drainer;
import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import java.net.InetrcPoolBridge;
import java.util.concurrent.atomic.AtomicReference;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** Apache HttpClient 5, classic and async, whose pools close an entry that is past its deadline. */
public final class Apache5 extends Client {
  private static final String NAME = "Apache HttpClient 5";

  public Apache5(Drainer drainer) {
    super(NAME, drainer, "/core5/pool/PoolEntry");
  }

  @Override
  public ClassPatch advise(ClassPatch patch) {
    return patch
        .advise(named("updateExpiry"), UpdateExpiry.class)
        .advise(named("getExpiryDeadline"), GetExpiryDeadline.class);
  }

  @Override
  @Nullable Peer peerOf(Object connection) throws ReflectiveOperationException {
    if (Members.has(connection, "getSocket()")) {
      return Peers.ofSocket(Members.read(connection, "getSocket()"));
    }
    return Members.has(connection, "getRemoteAddress()")
        ? Peers.ofAddress(Members.read(connection, "getRemoteAddress()"))
        : null;
  }

  static final class UpdateExpiry {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.FieldValue("connRef") AtomicReference<?> connection) {
      InetrcPoolBridge.used(connection.get(), NAME);
    }
  }

  static final class GetExpiryDeadline {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.FieldValue("connRef") AtomicReference<?> connection,
        @Advice.Return(readOnly = false, typing = DYNAMIC) Object deadline)
        throws ReflectiveOperationException {
      if (InetrcPoolBridge.borrowed(connection.get(), NAME)) {
        deadline = deadline.getClass().getField("MIN_VALUE").get(null);
      }
    }
  }
}
