package io.inetrc.agent.internal;

import io.inetrc.agent.internal.connect.ConnectHook;
import io.inetrc.agent.internal.netty.NettyHook;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the patches for the terms {@code netty} and {@code avoid_failed} in step with the settings.
 * Without Netty and with the second term off, this is the only class of theirs that is loaded.
 */
final class ClientHooks implements ClassFileTransformer, Consumer<Inetrc> {
  private final Instrumentation instrumentation;
  private final AgentRuntime runtime;
  private volatile boolean netty;
  private volatile @Nullable ConnectHook connects;

  private ClientHooks(Instrumentation instrumentation, AgentRuntime runtime) {
    this.instrumentation = instrumentation;
    this.runtime = runtime;
  }

  static void install(Instrumentation instrumentation, AgentRuntime runtime) {
    ClientHooks hooks = new ClientHooks(instrumentation, runtime);
    instrumentation.addTransformer(hooks, true);
    runtime.follow(hooks);
  }

  @Override
  public synchronized void accept(Inetrc settings) {
    boolean nettySwitched = netty != settings.netty();
    netty = settings.netty();
    ConnectHook before = connects;
    boolean connectsSwitched = (before != null) != (settings.avoidFailedSeconds() > 0);
    if (connectsSwitched) {
      connects = before == null ? ConnectHook.open(runtime) : null;
    }
    if (nettySwitched || connectsSwitched) {
      repatch(nettySwitched, connectsSwitched);
    }
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable Module module,
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      @Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (name == null) {
      return null;
    }
    if (netty && isNettyResolver(name)) {
      return NettyHook.patch(name, bytes, runtime);
    }
    ConnectHook hook = connects;
    return hook != null && ConnectHook.watches(name) ? hook.patch(name, bytes) : null;
  }

  // Even in premain, because an earlier agent may have loaded Netty.
  private void repatch(boolean resolvers, boolean sockets) {
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      // Passing over the JDK's own classes without naming them keeps start-up cheap.
      if (sockets || type.getClassLoader() != null || !type.getModule().isNamed()) {
        String name = type.getName().replace('.', '/');
        if ((resolvers && isNettyResolver(name)) || (sockets && ConnectHook.watches(name))) {
          retransform(type);
        }
      }
    }
  }

  private void retransform(Class<?> type) {
    try {
      instrumentation.retransformClasses(type);
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      runtime.log().warn("cannot change " + type.getName() + ", which stays as it is: " + e);
    }
  }

  private static boolean isNettyResolver(String name) {
    return name.endsWith(NettyHook.RESOLVER) || name.endsWith(NettyHook.IN_FLIGHT);
  }
}
