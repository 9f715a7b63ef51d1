package io.inetrc.agent.internal.control;

import io.inetrc.agent.internal.monitor.AuditReport;
import io.inetrc.agent.internal.monitor.Report;
import io.inetrc.internal.observe.Counters;
import io.inetrc.internal.support.Printable;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** A report, for people. */
final class StatusText {
  private static final int MAX_UNASKED = 50;

  private final StringJoiner text = new StringJoiner("\n");
  private final boolean namesWereAskedFor;

  private StatusText(boolean namesWereAskedFor) {
    this.namesWereAskedFor = namesWereAskedFor;
  }

  static String of(Report report, boolean namesWereAskedFor) {
    StatusText status = new StatusText(namesWereAskedFor);
    status.text.add(
        "inetrc-agent " + report.version() + ", running as " + report.mode() + remark(report));
    status.section("Settings", settings(report.settings()));
    status.section("Counters", counters(report.counters(), report.failuresByReason()));
    status.section("Servers", servers(report.servers()));
    status.cache(report.names());
    status.section("Avoided addresses", avoided(report.avoided()));
    if (!report.pools().isEmpty() || !report.drained().isEmpty()) {
      status.section("Pools", pools(report.pools()));
      status.section("Drained connections", pairs(report.drained()));
    }
    if (report.audit() != null) {
      status.audit(report.audit());
    }
    return status.text.toString();
  }

  private static String remark(Report report) {
    return switch (report.state()) {
      case "aside" -> "; standing aside: " + Printable.of(String.valueOf(report.whyAside()));
      case "off" -> "; switched off by {enabled, false}";
      case "audit" -> "; auditing, so the application gets the JDK's answers";
      default -> report.started() ? "" : "; no name has been looked up yet";
    };
  }

  private void section(String title, Table table) {
    List<String> lines = table.lines();
    text.add("").add(title);
    (lines.isEmpty() ? List.of("none") : lines).forEach(line -> text.add("  " + line));
  }

  private boolean isTooLong(List<?> names) {
    return !namesWereAskedFor && names.size() > MAX_UNASKED;
  }

  private void cache(List<Report.Name> names) {
    if (!isTooLong(names)) {
      section("Cached names", names(names));
      return;
    }
    Map<String, Long> kinds = new TreeMap<>();
    for (Report.Name name : names) {
      String answer = name.reason() == null ? "addresses" : spoken(name.reason());
      String kind = answer + " from " + name.source() + (name.ttl() > 0 ? "" : ", expired");
      kinds.merge(kind, 1L, Long::sum);
    }
    String title = "Cached names: " + names.size();
    section(title + " (to list some, add names or '*.suffix'; for all, '*')", pairs(kinds));
  }

  private void audit(AuditReport audit) {
    AuditReport.Totals totals = audit.totals();
    Table figures = new Table();
    String names = isTooLong(audit.names()) ? "" : String.join(" ", audit.names());
    figures.add("names compared", totals.compared() + "  " + names);
    figures.add("names that differ", totals.differing());
    figures.add("lookups skipped", totals.skipped());
    figures.add("time of the JDK", times(totals.jdkMillis(), totals.jdkMaxMillis()));
    figures.add("time of the agent", times(totals.agentMillis(), totals.agentMaxMillis()));
    section("Audit", figures);
    Table differences = new Table();
    for (AuditReport.Difference one : audit.differences()) {
      differences.add(one.name(), "JDK", one.jdk().millis() + " ms", one.jdk().text());
      differences.add("", "agent", one.agent().millis() + " ms", one.agent().text());
    }
    section("Differences", differences);
  }

  private static String times(double mean, double max) {
    return mean + " ms on average, " + max + " ms at most";
  }

  private static Table settings(List<Report.Setting> settings) {
    Table table = new Table();
    settings.forEach(setting -> table.add(setting.text(), "% " + setting.origin()));
    return table;
  }

  private static Table counters(Counters.Snapshot counters, Map<String, Long> failures) {
    Table table = new Table();
    table.add("hits", counters.hits());
    table.add("misses", counters.misses());
    table.add("stale answers", counters.staleAnswers());
    table.add("refreshes", counters.refreshes());
    table.add("failures", counters.failures());
    failures.forEach(
        (reason, count) -> {
          if (count > 0) {
            table.add("  " + spoken(reason), count);
          }
        });
    return table;
  }

  private static Table servers(List<Report.Server> servers) {
    Table table = new Table();
    for (Report.Server server : servers) {
      Double millis = server.millis();
      table.add(
          server.server(),
          server.health(),
          millis == null ? "no reply yet" : millis + " ms",
          "queries " + server.queries(),
          "timeouts " + server.timeouts());
    }
    return table;
  }

  private static Table names(List<Report.Name> names) {
    Table table = new Table();
    for (Report.Name name : names) {
      String reason = name.reason();
      table.add(
          name.name() + (name.family() == null ? "" : " (" + name.family() + ")"),
          name.source(),
          life(name.ttl()),
          reason == null ? String.join(" ", name.addresses()) : spoken(reason));
    }
    return table;
  }

  private static Table avoided(List<Report.Avoided> avoided) {
    Table table = new Table();
    avoided.forEach(one -> table.add(one.address(), life(one.ttl())));
    return table;
  }

  private static Table pools(Map<String, Boolean> pools) {
    Table table = new Table();
    pools.forEach((pool, hooked) -> table.add(pool, hooked ? "hooked" : "version not recognised"));
    return table;
  }

  private static Table pairs(Map<String, Long> counts) {
    Table table = new Table();
    counts.forEach((what, count) -> table.add(what, count));
    return table;
  }

  private static String spoken(String reason) {
    return reason.replace('_', ' ');
  }

  private static String life(long seconds) {
    return seconds > 0 ? seconds + " s left" : "expired " + -seconds + " s ago";
  }
}
