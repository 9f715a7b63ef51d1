package io.inetrc.agent.internal.monitor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code audit} has found. As in {@link Report}, the components' names are promised for good.
 *
 * @param names those compared lately
 * @param differences the names that differed when they were last compared
 */
public record AuditReport(Totals totals, List<String> names, List<Difference> differences) {
  public static final AuditReport NONE =
      new AuditReport(new Totals(0, 0, 0, 0, 0, 0, 0, 0), List.of(), List.of());

  /**
   * The figures, with the mean and the longest time of each side.
   *
   * @param compared names; one that was forgotten for lack of room counts again
   * @param skipped lookups that were not compared, because too many names were waiting
   */
  public record Totals(
      long compared,
      long comparisons,
      long differing,
      long skipped,
      double jdkMillis,
      double jdkMaxMillis,
      double agentMillis,
      double agentMaxMillis) {}

  /** Gives the parts one by one, so that a scrape need not copy the names. */
  public interface Source {
    Totals totals();

    List<String> names();

    List<Difference> differences();
  }

  public record Difference(String name, Side jdk, Side agent) {}

  /** Addresses, or the message of a failure. */
  public record Side(List<String> addresses, @Nullable String failure, double millis) {
    public String text() {
      return failure != null ? "\"" + failure + "\"" : String.join(" ", addresses);
    }
  }
}
