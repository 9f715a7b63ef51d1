package io.inetrc.agent.internal.hooks.pools;

import io.inetrc.agent.internal.hooks.Hook;
import io.inetrc.agent.internal.hooks.JavaNet;
import io.inetrc.agent.internal.hooks.pools.clients.Members;
import io.inetrc.internal.settings.Inetrc;
import java.io.IOException;
import java.lang.instrument.Instrumentation;

/** What all hooks of {@code drain} have in common. */
abstract class PoolHook implements Hook {
  private final Clients clients;

  PoolHook(Clients clients) {
    this.clients = clients;
  }

  @Override
  public final boolean isWanted(Inetrc settings) {
    return settings.drains();
  }

  @Override
  public final void prepare(Instrumentation instrumentation)
      throws IOException, IllegalAccessException {
    Members.openPackagesWith(instrumentation);
    JavaNet.define("InetrcPoolBridge");
    PoolBridge.connect(clients);
  }
}
