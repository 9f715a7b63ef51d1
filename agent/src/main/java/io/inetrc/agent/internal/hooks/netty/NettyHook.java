package io.inetrc.agent.internal.hooks.netty;

import io.inetrc.agent.internal.hooks.Hook;
import io.inetrc.agent.internal.hooks.JavaNet;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Patches any copy of Netty's resolver. Without Netty, no other class of this folder is loaded. */
public final class NettyHook implements Hook {
  // How the classes' names end, wherever they were relocated to.
  static final String RESOLVER = "/resolver/dns/DnsNameResolver";
  static final String IN_FLIGHT = "/resolver/dns/InflightNameResolver";
  static final String CACHE = "/resolver/dns/DefaultDnsCache";
  private static final String BUILDER = RESOLVER + "Builder";

  private final AgentRuntime runtime;
  private @Nullable Unrecognised unrecognised;

  public NettyHook(AgentRuntime runtime) {
    this.runtime = runtime;
  }

  @Override
  public boolean isWanted(Inetrc settings) {
    return settings.netty();
  }

  @Override
  public boolean touches(String className) {
    return className.endsWith(RESOLVER)
        || className.endsWith(IN_FLIGHT)
        || className.endsWith(CACHE)
        || className.endsWith(BUILDER);
  }

  // Passing over the JDK's own classes without naming them keeps start-up cheap.
  @Override
  public boolean touches(Class<?> loaded) {
    return (loaded.getClassLoader() != null || !loaded.getModule().isNamed())
        && Hook.super.touches(loaded);
  }

  @Override
  public byte[] patch(String className, @Nullable ClassLoader loader, byte[] bytes)
      throws IOException, IllegalAccessException {
    Unrecognised warning = connect();
    try {
      return NettyPatch.apply(className, loader, bytes);
    } catch (IllegalStateException difference) {
      // Its patched neighbours will find a difference too, and one warning is enough.
      warning.report(className.replace('/', '.'), String.valueOf(difference.getMessage()));
      return bytes;
    }
  }

  // Not in prepare, which every start would pay for.
  private synchronized Unrecognised connect() throws IOException, IllegalAccessException {
    if (unrecognised == null) {
      JavaNet.define("InetrcNettyBridge");
      Unrecognised warning = new Unrecognised(runtime.log());
      NettyBridge.connect(runtime, warning);
      unrecognised = warning;
    }
    return unrecognised;
  }

  @Override
  public String warning(String className, String problem) {
    return Unrecognised.warning(className, problem);
  }
}
