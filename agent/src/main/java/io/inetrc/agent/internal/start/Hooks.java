package io.inetrc.agent.internal.start;

import io.inetrc.agent.internal.hooks.Hook;
import io.inetrc.agent.internal.hooks.Patcher;
import io.inetrc.agent.internal.hooks.inetaddress.InetAddressHook;
import io.inetrc.agent.internal.hooks.netty.NettyHook;
import io.inetrc.agent.internal.hooks.pools.Pools;
import io.inetrc.agent.internal.hooks.sockets.SocketHooks;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the agent changes in a JVM. The hooks of a feature are not even loaded until the
 * settings first ask for it.
 */
final class Hooks implements Consumer<Inetrc> {
  private final Patcher patcher;
  private final AgentRuntime runtime;
  private final Hook inetAddress;
  private boolean hasSockets;
  private volatile @Nullable Pools pools;

  private Hooks(Patcher patcher, AgentRuntime runtime) {
    this.patcher = patcher;
    this.runtime = runtime;
    inetAddress = new InetAddressHook(runtime);
    patcher.add(List.of(inetAddress, new NettyHook(runtime)));
  }

  static Hooks install(Instrumentation instrumentation, AgentRuntime runtime) {
    Hooks hooks = new Hooks(Patcher.install(instrumentation, runtime), runtime);
    runtime.follow(hooks);
    return hooks;
  }

  static boolean changesSockets(Inetrc settings) {
    return settings.connectTimeoutMillis() > 0
        || !settings.connectOptions().isEmpty()
        || !settings.listenOptions().isEmpty();
  }

  /** Those of the terms in force that a resolver provider cannot serve. */
  static List<String> termsThatNeedThem(Inetrc settings) {
    List<String> terms = new ArrayList<>();
    if (settings.avoidFailedSeconds() > 0) {
      terms.add("avoid_failed");
    }
    if (settings.drains()) {
      terms.add("drain");
    }
    if (settings.connectTimeoutMillis() > 0) {
      terms.add("connect_timeout");
    }
    if (!settings.connectOptions().isEmpty()) {
      terms.add("inet_default_connect_options");
    }
    if (!settings.listenOptions().isEmpty()) {
      terms.add("inet_default_listen_options");
    }
    return terms;
  }

  /** Returns why this JVM cannot be hooked, or null. */
  @Nullable String failure() {
    return patcher.failureOf(inetAddress);
  }

  /** Returns null until the settings have asked for draining. */
  @Nullable Pools pools() {
    return pools;
  }

  @Override
  public synchronized void accept(Inetrc settings) {
    if (failure() == null) {
      load(settings);
      patcher.follow(settings);
    }
    // The other hooks are of no use without this one.
    if (failure() != null) {
      runtime.standAside();
      patcher.takeAllOut();
    }
  }

  private void load(Inetrc settings) {
    if (!hasSockets && (settings.avoidFailedSeconds() > 0 || changesSockets(settings))) {
      hasSockets = true;
      patcher.add(SocketHooks.all(runtime));
    }
    if (pools == null && settings.drains()) {
      Pools made = new Pools(runtime);
      pools = made;
      patcher.add(made.hooks());
    }
  }
}
