package io.inetrc.agent.internal.cli;

import io.inetrc.agent.internal.cli.Explanation.Step;
import io.inetrc.agent.internal.cli.Output.Colour;
import io.inetrc.agent.internal.cli.Output.Problem;
import io.inetrc.agent.internal.control.Table;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What {@code resolve} found for one name or address. The components' names are the JSON's keys.
 *
 * @param name as given
 * @param host what was looked up, if the name has a port or is a URL
 */
record Resolution(
    String name,
    @Nullable String host,
    @Nullable Answer answer,
    @Nullable Problem error,
    @Nullable List<Step> steps,
    @Nullable List<Share> firsts,
    @Nullable List<Socket> sockets,
    @Nullable Comparison system) {
  private static final int BAR_WIDTH = 40;

  record Answer(
      String canonicalName,
      List<String> aliases,
      List<String> addresses,
      String source,
      long ttl) {}

  /** How often an address came first. */
  record Share(String address, int count) {}

  record Socket(String family, String type, String protocol, String address, int port) {}

  /** The system's answer: addresses for a name, a canonical name for an address, or neither. */
  record Comparison(boolean same, List<String> addresses, @Nullable String canonicalName) {}

  boolean succeeded() {
    return error == null && (system == null || system.same());
  }

  void print(Output output, boolean reverse) {
    if (steps != null) {
      Table table = new Table();
      steps.forEach(step -> table.add(step.step(), step.text()));
      table.lines().forEach(line -> output.line(line, Colour.CYAN));
    }
    if (error != null) {
      output.error(error.message());
    } else if (answer != null && sockets == null) {
      output.line(subject() + "  " + summary(answer, reverse), Colour.BOLD);
    }
    if (sockets != null) {
      printSockets(sockets, output);
    }
    if (system != null) {
      printComparison(system, output);
    }
    if (firsts != null) {
      printChart(firsts, output);
    }
  }

  // A URL may hold a password.
  private String subject() {
    return host != null ? host : name;
  }

  private static String summary(Answer answer, boolean reverse) {
    return reverse ? answer.canonicalName() : String.join(" ", answer.addresses());
  }

  private void printSockets(List<Socket> all, Output output) {
    Table table = new Table();
    for (Socket one : all) {
      String shown = one.address().contains(":") ? "[" + one.address() + "]" : one.address();
      table.add(subject(), one.family(), one.type(), one.protocol(), shown + ":" + one.port());
    }
    table.lines().forEach(output::line);
  }

  private static void printChart(List<Share> shares, Output output) {
    double total = shares.stream().mapToInt(Share::count).sum();
    Table table = new Table();
    for (Share share : shares) {
      double part = share.count() / total;
      table.add(
          share.address(),
          share.count(),
          String.format(Locale.ROOT, "%5.1f%%", 100 * part),
          "#".repeat((int) Math.ceil(BAR_WIDTH * part)));
    }
    table.lines().forEach(line -> output.line("  " + line));
  }

  private void printComparison(Comparison other, Output output) {
    String answered =
        other.canonicalName() != null ? other.canonicalName() : String.join(" ", other.addresses());
    String label = String.format("%" + Math.max(subject().length(), 1) + "s", "system");
    output.line(
        label
            + "  "
            + (answered.isEmpty() ? "no answer" : answered)
            + (other.same() ? "  (same)" : "  (DIFFERENT)"),
        other.same() ? Colour.GREEN : Colour.RED);
  }
}
