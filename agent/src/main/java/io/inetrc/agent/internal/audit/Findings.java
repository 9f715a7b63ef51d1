package io.inetrc.agent.internal.audit;

import io.inetrc.agent.internal.monitor.AuditReport.Difference;
import io.inetrc.agent.internal.monitor.AuditReport.Side;
import io.inetrc.agent.internal.monitor.AuditReport.Totals;
import io.inetrc.agent.internal.monitor.Report;
import io.inetrc.internal.support.Log;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Keeps what the comparisons gave, and logs what is news. One thread writes, and any may read. */
final class Findings {
  static final int MAX_DIFFERENCES = 256;

  private static final class Times {
    long sum;
    long max;

    void add(long nanos) {
      sum += nanos;
      max = Math.max(max, nanos);
    }
  }

  private final Log log;
  private final Map<String, Mismatch> differences = new TreeMap<>();
  private final Times jdkTimes = new Times();
  private final Times agentTimes = new Times();
  private long compared;
  private long comparisons;

  Findings(Log log) {
    this.log = log;
  }

  synchronized @Nullable Mismatch differenceOf(String name) {
    return differences.get(name);
  }

  /** Takes the answers that were compared first, and the difference if one was confirmed. */
  void add(String name, boolean isNew, Answer jdk, Answer agent, @Nullable Mismatch difference) {
    Mismatch before = differenceOf(name);
    if (!keep(name, isNew, jdk, agent, difference)) {
      log.warnSparingly(
          "audit full",
          "audit: " + name + " differs too, but only " + MAX_DIFFERENCES + " names are listed");
    } else if (difference != null && before == null) {
      log.warn("audit: " + name + " differs: " + both(difference.jdk(), difference.agent()));
    } else if (difference == null && before != null) {
      log.warn("audit: " + name + " no longer differs");
    } else if (difference == null && isNew && log.showsInfo()) {
      log.info("audit: " + name + " agrees: " + both(jdk, agent));
    }
  }

  private synchronized boolean keep(
      String name, boolean isNew, Answer jdk, Answer agent, @Nullable Mismatch difference) {
    compared += isNew ? 1 : 0;
    comparisons++;
    jdkTimes.add(jdk.nanos());
    agentTimes.add(agent.nanos());
    differences.remove(name);
    if (difference != null && differences.size() == MAX_DIFFERENCES) {
      return false;
    }
    if (difference != null) {
      differences.put(name, difference);
    }
    return true;
  }

  synchronized Totals totals(long skipped) {
    long count = Math.max(1, comparisons);
    return new Totals(
        compared,
        comparisons,
        differences.size(),
        skipped,
        Report.millis(jdkTimes.sum / count),
        Report.millis(jdkTimes.max),
        Report.millis(agentTimes.sum / count),
        Report.millis(agentTimes.max));
  }

  synchronized List<Difference> differences() {
    List<Difference> all = new ArrayList<>();
    differences.forEach(
        (name, one) -> all.add(new Difference(name, one.jdk().shown(), one.agent().shown())));
    return all;
  }

  private static String both(Answer jdk, Answer agent) {
    return "the JDK gives " + timed(jdk.shown()) + ", the agent " + timed(agent.shown());
  }

  private static String timed(Side side) {
    return side.text() + " in " + side.millis() + " ms";
  }
}
