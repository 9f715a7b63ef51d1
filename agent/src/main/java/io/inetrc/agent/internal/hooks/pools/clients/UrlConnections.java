package io.inetrc.agent.internal.hooks.pools.clients;

import static net.bytebuddy.implementation.bytecode.assign.Assigner.Typing.DYNAMIC;
import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.takesArguments;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.pools.decision.Drainer;
import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import java.net.InetrcPoolBridge;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/** The JDK's {@code HttpURLConnection}. Its cache reports a miss, and it dials anew. */
public final class UrlConnections extends Client {
  private static final String NAME = "HttpURLConnection";

  public UrlConnections(Drainer drainer) {
    super(NAME, drainer, "sun/net/www/http/KeepAliveCache");
  }

  @Override
  public ClassPatch advise(ClassPatch patch) {
    return patch
        .advise(named("put").and(takesArguments(3)), Put.class)
        .advise(named("get").and(takesArguments(2)), Get.class);
  }

  @Override
  @Nullable Peer peerOf(Object connection) throws ReflectiveOperationException {
    return Peers.ofSocket(Members.read(connection, "serverSocket"));
  }

  @Override
  public boolean borrowed(Object connection) throws ReflectiveOperationException {
    boolean discard = super.borrowed(connection);
    if (discard) {
      Members.read(connection, "closeServer()");
    }
    return discard;
  }

  static final class Put {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.Argument(2) Object connection) {
      InetrcPoolBridge.used(connection, NAME);
    }
  }

  static final class Get {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(
        @Advice.Return(readOnly = false, typing = DYNAMIC) @Nullable Object connection) {
      if (InetrcPoolBridge.borrowed(connection, NAME)) {
        connection = null;
      }
    }
  }
}
