package io.inetrc.agent.internal.hooks.pools;

import io.inetrc.agent.internal.hooks.pools.decision.Names;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.Lookups;
import io.inetrc.internal.engine.Engine;
import java.net.InetAddress;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Puts the questions of draining to the agent's resolver. */
final class EngineNames implements Names {
  private static final int AVOID_SECONDS = 30;

  private final AgentRuntime runtime;
  private final Executor background;
  private final AtomicBoolean startAsked = new AtomicBoolean();

  EngineNames(AgentRuntime runtime, Executor background) {
    this.runtime = runtime;
    this.background = background;
  }

  @Override
  public int drainSeconds(String name) {
    Engine engine = engine();
    return engine == null || !runtime.isActing() ? 0 : engine.drainSeconds(name);
  }

  @Override
  public boolean spreads(String name) {
    Engine engine = engine();
    return engine != null && engine.spreads(name);
  }

  @Override
  public @Nullable Set<InetAddress> freshAddresses(String name) {
    Engine engine = engine();
    return engine == null ? null : engine.freshAddresses(name);
  }

  @Override
  public void probed(String name, int port, Set<InetAddress> tried, Set<InetAddress> accepting) {
    Engine engine = engine();
    if (engine == null) {
      return;
    }
    for (InetAddress address : tried) {
      if (accepting.contains(address)) {
        engine.failedAddresses().foundOpen(name, address, port);
      } else {
        engine.failedAddresses().foundClosed(name, address, port, AVOID_SECONDS);
      }
    }
    if (accepting.isEmpty()) {
      String problem = "drain: no address of " + name + " accepts on port " + port;
      runtime.log().warnSparingly("drain", problem + ", so its pooled connections stay");
    }
  }

  private @Nullable Engine engine() {
    Lookups lookups = runtime.lookupsIfStarted();
    // After an attach, a busy pool may never make the lookup that would start the resolver.
    if (lookups == null && startAsked.compareAndSet(false, true)) {
      background.execute(runtime::lookups);
    }
    return lookups == null ? null : lookups.engine();
  }
}
