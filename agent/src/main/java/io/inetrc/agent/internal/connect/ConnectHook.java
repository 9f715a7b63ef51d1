package io.inetrc.agent.internal.connect;

import io.inetrc.agent.internal.hook.JavaNet;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.support.Privileged;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Patches the classes that connect, in the JDK and in any copy of Netty. */
public final class ConnectHook {
  private static @Nullable ConnectHook opened;

  private final AgentRuntime runtime;

  private ConnectHook(AgentRuntime runtime) {
    this.runtime = runtime;
  }

  /** Sets up the bridge the first time. Returns null if that fails. */
  public static synchronized @Nullable ConnectHook open(AgentRuntime runtime) {
    if (opened == null) {
      try {
        // Loaded now, because a transformer cannot load a class that it needs for every class.
        Watched.values();
        JavaNet.define("InetrcConnectBridge");
        ConnectBridge.connect(runtime);
        opened = new ConnectHook(runtime);
      } catch (IOException | IllegalAccessException | RuntimeException | LinkageError e) {
        runtime.log().warn("cannot watch connections, so avoid_failed has no effect: " + e);
      }
    }
    return opened;
  }

  public static boolean watches(String className) {
    return Watched.of(className) != null;
  }

  /** Returns null to leave the class as it is. */
  public byte @Nullable [] patch(String className, byte[] bytes) {
    Watched watched = Watched.of(className);
    if (watched == null) {
      return null;
    }
    return Privileged.call(() -> Optional.ofNullable(patchOrWarn(className, watched, bytes)))
        .orElse(null);
  }

  private byte @Nullable [] patchOrWarn(String className, Watched watched, byte[] bytes) {
    try {
      return ConnectPatch.apply(bytes, watched);
    } catch (RuntimeException e) {
      String message = "avoid_failed cannot watch " + className.replace('/', '.');
      runtime.log().warnSparingly("watch", message + ": " + e.getMessage());
      return null;
    }
  }
}
