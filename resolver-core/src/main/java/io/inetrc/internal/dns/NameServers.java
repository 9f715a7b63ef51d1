package io.inetrc.internal.dns;

import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** The servers in use. */
final class NameServers {
  private final Clock clock;
  private final Log log;
  private final Map<Server, NameServer> known = new ConcurrentHashMap<>();
  private final AtomicInteger rotation = new AtomicInteger(ThreadLocalRandom.current().nextInt());

  NameServers(Clock clock, Log log) {
    this.clock = clock;
    this.log = log;
  }

  NameServer get(Server address) {
    NameServer server = known.get(address);
    if (server != null) {
      return server;
    }
    NameServer created = new NameServer(address, log, clock.nanos());
    NameServer raced = known.putIfAbsent(address, created);
    return raced != null ? raced : created;
  }

  /** Where the next lookup starts in its list under {@code options rotate}. */
  int nextRotation() {
    return rotation.getAndIncrement() & Integer.MAX_VALUE;
  }

  /** The configured order, from {@code offset} on. */
  List<NameServer> inOrder(List<Server> configured, int offset) {
    List<NameServer> ordered = new ArrayList<>();
    int count = configured.size();
    for (int i = 0; i < count; i++) {
      ordered.add(get(configured.get((offset % count + i) % count)));
    }
    return ordered;
  }

  void keepOnly(List<Server> configured) {
    known.keySet().retainAll(configured);
  }
}
