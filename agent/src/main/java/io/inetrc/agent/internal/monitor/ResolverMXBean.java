package io.inetrc.agent.internal.monitor;

import java.util.List;

/** The attributes and operations of {@code io.inetrc:type=Resolver}, promised for good. */
public interface ResolverMXBean {

  long getHits();

  long getMisses();

  long getStaleAnswers();

  long getRefreshes();

  long getFailures();

  List<Report.Setting> getSettings();

  List<Report.Server> getServers();

  List<Report.Name> getNames();

  List<Report.Avoided> getAvoided();

  int flush(String name);

  int flushAll();
}
