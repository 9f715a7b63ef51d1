package io.inetrc.agent.internal.hooks.pools;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.Hook;
import io.inetrc.agent.internal.hooks.pools.clients.Client;
import io.inetrc.agent.internal.hooks.pools.clients.CreationAdvice;
import io.inetrc.agent.internal.hooks.pools.decision.Drainer;
import io.inetrc.agent.internal.hooks.pools.decision.TcpProber;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Scheduler;
import io.inetrc.internal.support.ThreadScheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Draining as a whole: its hooks, and what it has done. Made when the settings first ask for it.
 */
public final class Pools {
  private final AgentRuntime runtime;
  private final Drainer drainer;
  private final Clients clients;

  public Pools(AgentRuntime runtime) {
    this.runtime = runtime;
    Scheduler scheduler = new ThreadScheduler(Clock.SYSTEM, runtime.log());
    EngineNames names = new EngineNames(runtime, scheduler);
    drainer = new Drainer(names, new TcpProber(), Clock.SYSTEM, scheduler, new Random());
    clients = new Clients(drainer, scheduler, runtime.log());
  }

  public List<Hook> hooks() {
    List<Hook> hooks = new ArrayList<>(List.of(new CreationHook()));
    for (Client client : clients.all()) {
      hooks.add(new ClientHook(client));
    }
    return hooks;
  }

  /** Sorted. At most 256 names, and then one entry for all others. */
  public Map<String, Long> drainedByName() {
    return drainer.drainedByName();
  }

  /** The loaded clients, sorted: true if hooked, false if not recognised. Empty while off. */
  public Map<String, Boolean> hooked() {
    Inetrc settings = runtime.inetrc();
    return settings.drains() && settings.enabled() && !settings.audit()
        ? clients.recognised()
        : Map.of();
  }

  private final class ClientHook extends PoolHook {
    private final Client client;

    ClientHook(Client client) {
      super(clients);
      this.client = client;
    }

    @Override
    public boolean touches(String className) {
      return client.touches(className);
    }

    @Override
    public byte[] patch(String className, @Nullable ClassLoader loader, byte[] bytes) {
      byte[] patched = client.advise(ClassPatch.of(className, loader, bytes)).apply();
      clients.patched(client.name());
      return patched;
    }

    @Override
    public void putIn() {
      drainer.startWatching();
    }

    @Override
    public String warning(String className, String problem) {
      return clients.refused(client.name(), className + ": " + problem);
    }
  }

  private final class CreationHook extends PoolHook {
    // Made now, because a transformer cannot load a class that it needs for every class.
    private final CreationAdvice advice = new CreationAdvice();

    CreationHook() {
      super(clients);
    }

    @Override
    public boolean touches(String className) {
      return advice.touches(className);
    }

    @Override
    public byte[] patch(String className, @Nullable ClassLoader loader, byte[] bytes) {
      return advice.advise(ClassPatch.of(className, loader, bytes)).apply();
    }

    @Override
    public String warning(String className, String problem) {
      return "drain cannot watch " + className + " for HikariCP and commons-pool2: " + problem;
    }
  }
}
