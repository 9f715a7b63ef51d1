package io.inetrc.agent.internal.monitor;

import io.inetrc.internal.support.Privileged;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The MXBean. Whoever the MBean server lets in needs no permission for the resolver's files. */
final class ResolverBean implements ResolverMXBean {
  private final Monitored agent;
  private final Readings readings;

  ResolverBean(Monitored agent) {
    this.agent = agent;
    readings = new Readings(agent);
  }

  @Override
  public String getState() {
    return Report.word(readings.state());
  }

  @Override
  public boolean isStoodAside() {
    return agent.whyAside() != null;
  }

  @Override
  public boolean isReloadFailed() {
    return Privileged.call(() -> agent.reloadProblem() != null);
  }

  @Override
  public long getHits() {
    return readings.counters().hits();
  }

  @Override
  public long getMisses() {
    return readings.counters().misses();
  }

  @Override
  public long getStaleAnswers() {
    return readings.counters().staleAnswers();
  }

  @Override
  public long getRefreshes() {
    return readings.counters().refreshes();
  }

  @Override
  public long getFailures() {
    return readings.counters().failures();
  }

  @Override
  public Map<String, Long> getFailuresByReason() {
    return readings.failuresByReason();
  }

  @Override
  public Report.Latency getLatency() {
    return readings.latency();
  }

  @Override
  public int getCacheSize() {
    return readings.cacheSize();
  }

  @Override
  public List<Report.Setting> getSettings() {
    return Report.Setting.allOf(Privileged.call(agent::settings));
  }

  @Override
  public List<Report.Server> getServers() {
    return readings.servers();
  }

  @Override
  public Map<String, Report.Server> getServersByAddress() {
    Map<String, Report.Server> servers = new LinkedHashMap<>();
    readings.servers().forEach(server -> servers.put(server.server(), server));
    return servers;
  }

  @Override
  public List<Report.Name> getNames() {
    return readings.names(Selection.ALL);
  }

  @Override
  public List<Report.Avoided> getAvoided() {
    return readings.avoided();
  }

  @Override
  public Map<String, Boolean> getPools() {
    return agent.pools();
  }

  @Override
  public Map<String, Long> getDrained() {
    return agent.drainedByName();
  }

  @Override
  public AuditReport.Totals getAudit() {
    AuditReport.Source audit = agent.audit();
    return audit == null ? AuditReport.NONE.totals() : audit.totals();
  }

  @Override
  public List<String> getAuditNames() {
    AuditReport.Source audit = agent.audit();
    return audit == null ? List.of() : audit.names();
  }

  @Override
  public List<AuditReport.Difference> getAuditDifferences() {
    AuditReport.Source audit = agent.audit();
    return audit == null ? List.of() : audit.differences();
  }

  @Override
  public int flush(String name) {
    String fault =
        Selection.fault(Objects.requireNonNull(name, "flush needs a name; see flushAll"));
    if (fault != null) {
      throw new IllegalArgumentException(fault);
    }
    return readings.flush(Selection.of(List.of(name)));
  }

  @Override
  public int flushAll() {
    return readings.flush(Selection.ALL);
  }
}
