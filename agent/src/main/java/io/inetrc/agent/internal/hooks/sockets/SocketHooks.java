package io.inetrc.agent.internal.hooks.sockets;

import io.inetrc.agent.internal.hooks.Hook;
import io.inetrc.agent.internal.hooks.JavaNet;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Patches the classes that connect, in the JDK and in any copy of Netty. */
public final class SocketHooks implements Hook {
  private final AgentRuntime runtime;

  private SocketHooks(AgentRuntime runtime) {
    this.runtime = runtime;
  }

  public static List<Hook> all(AgentRuntime runtime) {
    // Loaded now, because a transformer cannot load a class that it needs for every class.
    Watched.values();
    return List.of(new SocketHooks(runtime));
  }

  @Override
  public boolean isWanted(Inetrc settings) {
    return settings.avoidFailedSeconds() > 0;
  }

  @Override
  public boolean touches(String className) {
    return Watched.of(className) != null;
  }

  @Override
  public void prepare(Instrumentation instrumentation) throws IOException, IllegalAccessException {
    JavaNet.define("InetrcConnectBridge");
    ConnectBridge.connect(runtime);
  }

  @Override
  public byte[] patch(String className, @Nullable ClassLoader loader, byte[] bytes) {
    return ConnectPatch.apply(bytes, Objects.requireNonNull(Watched.of(className)));
  }

  @Override
  public String warning(String className, String problem) {
    return "avoid_failed cannot watch " + className + ": " + problem;
  }
}
