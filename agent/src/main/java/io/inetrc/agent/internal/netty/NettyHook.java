package io.inetrc.agent.internal.netty;

import io.inetrc.agent.internal.hook.JavaNet;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.support.Privileged;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Patches a class of any copy of Netty. The first one sets up the bridge. */
public final class NettyHook {
  /** How the classes' names end, wherever they were relocated to. */
  public static final String RESOLVER = "/resolver/dns/DnsNameResolver";

  public static final String IN_FLIGHT = "/resolver/dns/InflightNameResolver";

  private static @Nullable Unrecognised unrecognised;

  private NettyHook() {}

  /** Returns null to leave the class as it is. */
  public static byte @Nullable [] patch(String name, byte[] bytes, AgentRuntime runtime) {
    // The application's frames are on the stack of a thread that loads a class.
    return Privileged.call(() -> Optional.ofNullable(patchOrWarn(name, bytes, runtime)))
        .orElse(null);
  }

  private static byte @Nullable [] patchOrWarn(String name, byte[] bytes, AgentRuntime runtime) {
    Unrecognised warning;
    try {
      warning = connect(runtime);
    } catch (IOException | IllegalAccessException | RuntimeException | LinkageError fault) {
      runtime.fault(fault);
      return null;
    }
    try {
      return NettyPatch.apply(bytes, name.endsWith(RESOLVER));
    } catch (RuntimeException e) {
      warning.report(name.replace('/', '.'), String.valueOf(e.getMessage()));
      return null;
    }
  }

  private static synchronized Unrecognised connect(AgentRuntime runtime)
      throws IOException, IllegalAccessException {
    if (unrecognised == null) {
      Unrecognised warning = new Unrecognised(runtime.log());
      JavaNet.define("InetrcNettyBridge");
      NettyBridge.connect(runtime, warning);
      unrecognised = warning;
    }
    return unrecognised;
  }
}
