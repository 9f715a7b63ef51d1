package io.inetrc.agent.internal.monitor;

import io.inetrc.internal.support.Privileged;
import java.util.List;
import java.util.Objects;

/** The MXBean. Whoever the MBean server lets in needs no permission for the resolver's files. */
record ResolverBean(Monitored resolver) implements ResolverMXBean {

  @Override
  public long getHits() {
    return resolver.counters().hits();
  }

  @Override
  public long getMisses() {
    return resolver.counters().misses();
  }

  @Override
  public long getStaleAnswers() {
    return resolver.counters().staleAnswers();
  }

  @Override
  public long getRefreshes() {
    return resolver.counters().refreshes();
  }

  @Override
  public long getFailures() {
    return resolver.counters().failures();
  }

  @Override
  public List<Report.Setting> getSettings() {
    return report().settings();
  }

  @Override
  public List<Report.Server> getServers() {
    return report().servers();
  }

  @Override
  public List<Report.Name> getNames() {
    return report().names();
  }

  @Override
  public List<Report.Avoided> getAvoided() {
    return report().avoided();
  }

  @Override
  public int flush(String name) {
    return resolver.flush(Objects.requireNonNull(name, "flush needs a name; see flushAll"));
  }

  @Override
  public int flushAll() {
    return resolver.flush(null);
  }

  private Report report() {
    return Privileged.call(resolver::report);
  }
}
