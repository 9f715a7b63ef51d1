package io.inetrc.agent.internal.control;

import io.inetrc.agent.internal.monitor.Report;
import io.inetrc.internal.observe.Counters;
import java.util.List;
import java.util.StringJoiner;

/** A report, for people. */
final class StatusText {
  private final StringJoiner text = new StringJoiner("\n");

  private StatusText() {}

  static String of(Report report) {
    StatusText status = new StatusText();
    status.text.add(
        "inetrc-agent "
            + report.version()
            + ", running as "
            + report.mode()
            + (report.started() ? "" : "; no name has been looked up yet"));
    status.section("Settings", settings(report.settings()));
    status.section("Counters", counters(report.counters()));
    status.section("Servers", servers(report.servers()));
    status.section("Cached names", names(report.names()));
    status.section("Avoided addresses", avoided(report.avoided()));
    return status.text.toString();
  }

  private void section(String title, Table table) {
    List<String> lines = table.lines();
    text.add("").add(title);
    (lines.isEmpty() ? List.of("none") : lines).forEach(line -> text.add("  " + line));
  }

  private static Table settings(List<Report.Setting> settings) {
    Table table = new Table();
    settings.forEach(setting -> table.add(setting.text(), "% " + setting.origin()));
    return table;
  }

  private static Table counters(Counters.Snapshot counters) {
    Table table = new Table();
    table.add("hits", counters.hits());
    table.add("misses", counters.misses());
    table.add("stale answers", counters.staleAnswers());
    table.add("refreshes", counters.refreshes());
    table.add("failures", counters.failures());
    return table;
  }

  private static Table servers(List<Report.Server> servers) {
    Table table = new Table();
    for (Report.Server server : servers) {
      Double millis = server.millis();
      table.add(server.server(), server.health(), millis == null ? "no reply yet" : millis + " ms");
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
          reason == null ? String.join(" ", name.addresses()) : reason.replace('_', ' '));
    }
    return table;
  }

  private static Table avoided(List<Report.Avoided> avoided) {
    Table table = new Table();
    avoided.forEach(one -> table.add(one.address(), life(one.ttl())));
    return table;
  }

  private static String life(long seconds) {
    return seconds > 0 ? seconds + " s left" : "expired " + -seconds + " s ago";
  }
}
