package io.inetrc.agent.internal.monitor;

import java.util.List;
import java.util.Map;

/**
 * The attributes and operations of {@code io.inetrc:type=Resolver}, promised for good. What is to
 * be graphed is a number or a map, because Prometheus' exporter passes over lists.
 */
public interface ResolverMXBean {

  String getState();

  boolean isStoodAside();

  boolean isReloadFailed();

  long getHits();

  long getMisses();

  long getStaleAnswers();

  long getRefreshes();

  long getFailures();

  Map<String, Long> getFailuresByReason();

  Report.Latency getLatency();

  int getCacheSize();

  List<Report.Setting> getSettings();

  List<Report.Server> getServers();

  Map<String, Report.Server> getServersByAddress();

  List<Report.Name> getNames();

  List<Report.Avoided> getAvoided();

  Map<String, Boolean> getPools();

  Map<String, Long> getDrained();

  AuditReport.Totals getAudit();

  List<String> getAuditNames();

  List<AuditReport.Difference> getAuditDifferences();

  int flush(String name);

  int flushAll();
}
