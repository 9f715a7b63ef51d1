package io.inetrc.agent.internal.hooks.pools.clients;

import static net.bytebuddy.matcher.ElementMatchers.nameStartsWith;
import static net.bytebuddy.matcher.ElementMatchers.named;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.pools.decision.Drainer;
import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import java.net.InetrcPoolBridge;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * OkHttp, which closes an unhealthy connection once its calls have ended. The verdict falls when
 * the pool picks the connection, because health is also asked between the steps of one call, such
 * as those of an NTLM handshake.
 */
public final class OkHttp extends Client {
  private static final String NAME = "OkHttp";

  public OkHttp(Drainer drainer) {
    super(NAME, drainer, "okhttp3/internal/connection/RealConnection");
  }

  @Override
  public ClassPatch advise(ClassPatch patch) {
    require(patch.type(), "rawSocket", "isHealthy()");
    // Kotlin adds its module's name to internal methods.
    return patch
        .advise(nameStartsWith("newCodec"), NewCodec.class)
        .advise(nameStartsWith("isEligible"), IsEligible.class)
        .advise(named("isHealthy"), IsHealthy.class);
  }

  @Override
  @Nullable Peer peerOf(Object connection) throws ReflectiveOperationException {
    return Peers.ofSocket(Members.read(connection, "rawSocket"));
  }

  static final class NewCodec {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.This Object connection) {
      InetrcPoolBridge.used(connection, NAME);
    }
  }

  static final class IsEligible {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object connection, @Advice.Return boolean picked) {
      if (picked) {
        InetrcPoolBridge.borrowed(connection, NAME);
      }
    }
  }

  static final class IsHealthy {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.This Object connection, @Advice.Return(readOnly = false) boolean healthy) {
      healthy = healthy && !InetrcPoolBridge.isDrained(connection, NAME);
    }
  }
}
