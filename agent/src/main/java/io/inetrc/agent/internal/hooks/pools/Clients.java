package io.inetrc.agent.internal.hooks.pools;

import io.inetrc.agent.internal.hooks.pools.clients.Apache4;
import io.inetrc.agent.internal.hooks.pools.clients.Apache5;
import io.inetrc.agent.internal.hooks.pools.clients.Client;
import io.inetrc.agent.internal.hooks.pools.clients.CommonsPool;
import io.inetrc.agent.internal.hooks.pools.clients.Grpc;
import io.inetrc.agent.internal.hooks.pools.clients.Hikari;
import io.inetrc.agent.internal.hooks.pools.clients.JdkHttp2;
import io.inetrc.agent.internal.hooks.pools.clients.OkHttp;
import io.inetrc.agent.internal.hooks.pools.clients.ReactorNetty;
import io.inetrc.agent.internal.hooks.pools.clients.UrlConnections;
import io.inetrc.agent.internal.hooks.pools.decision.Drainer;
import io.inetrc.internal.support.Log;
import io.inetrc.internal.support.Scheduler;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** The clients that we can drain, and how hooking each has gone. */
final class Clients {
  private final Map<String, Client> byName = new HashMap<>();
  private final Set<String> hooked = ConcurrentHashMap.newKeySet();
  private final Set<String> unrecognised = ConcurrentHashMap.newKeySet();
  private final Log log;

  Clients(Drainer drainer, Scheduler scheduler, Log log) {
    this.log = log;
    for (Client client :
        List.of(
            new UrlConnections(drainer),
            new JdkHttp2(drainer, scheduler),
            new Apache4(drainer),
            new Apache5(drainer),
            new OkHttp(drainer),
            new ReactorNetty(drainer),
            new Hikari(drainer),
            new CommonsPool(drainer),
            new Grpc(drainer, scheduler))) {
      byName.put(client.name(), client);
    }
  }

  Collection<Client> all() {
    return byName.values();
  }

  Client named(String name) {
    return Objects.requireNonNull(byName.get(name), name);
  }

  void patched(String name) {
    hooked.add(name);
  }

  /** Notes that a class could not be patched, and words the warning. */
  String refused(String name, String problem) {
    unrecognised.add(name);
    return "drain does not recognise this version of " + name + " and leaves it alone: " + problem;
  }

  /** The same for what shows only in a connection. */
  synchronized void failed(String name, Throwable fault) {
    if (!unrecognised.contains(name)) {
      log.warn(refused(name, fault.toString()));
    }
  }

  /** Whether each client that has been loaded is hooked, in all its copies. */
  Map<String, Boolean> recognised() {
    Map<String, Boolean> states = new TreeMap<>();
    for (String name : hooked) {
      states.put(name, true);
    }
    for (String name : unrecognised) {
      states.put(name, false);
    }
    return states;
  }
}
