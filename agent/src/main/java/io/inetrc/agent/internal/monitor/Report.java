package io.inetrc.agent.internal.monitor;

import io.inetrc.internal.observe.Counters;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.support.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What {@code status} and the MXBean show. The components' names are the keys of the JSON and the
 * items of the MXBean's data, and so are promised for good.
 *
 * @param mode agent or provider
 * @param started whether a lookup has started the resolver
 */
public record Report(
    String version,
    String mode,
    boolean started,
    List<Setting> settings,
    Counters.Snapshot counters,
    List<Server> servers,
    List<Name> names,
    List<Avoided> avoided,
    List<String> warnings,
    String state,
    @Nullable String whyAside,
    @Nullable String reloadProblem,
    int cacheSize,
    Map<String, Long> failuresByReason,
    Latency latency,
    Map<String, Boolean> pools,
    Map<String, Long> drained,
    @Nullable AuditReport audit) {

  /** One term in force. */
  public record Setting(String term, String text, String origin) {
    public static List<Setting> allOf(Settings settings) {
      return settings.lines().stream()
          .map(line -> new Setting(line.term(), line.text(), line.origin()))
          .toList();
    }
  }

  /** A name server. It has no round trip until it has replied. */
  public record Server(
      String server, String health, @Nullable Double millis, long queries, long timeouts) {}

  /**
   * The times of the lookups that left the cache.
   *
   * @param seconds their sum
   * @param buckets how many took no longer than each bound in seconds
   */
  public record Latency(long count, double seconds, Map<String, Long> buckets) {}

  /** A cached answer or failure. The seconds left are negative for one kept only for an outage. */
  public record Name(
      String name,
      @Nullable String family,
      List<String> addresses,
      @Nullable String reason,
      String source,
      long ttl) {}

  /** An address that goes last, and for how many more seconds. */
  public record Avoided(String address, long ttl) {}

  /** Returns a constant as terms and JSON spell it. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Rounds to a hundredth. */
  public static double millis(long nanos) {
    return Math.round(nanos / 1e4) / 100.0;
  }

  /** Rounds away from zero, so that the sign tells a fresh answer from a stale one. */
  public static long seconds(long nanos) {
    return Long.signum(nanos) * ((Math.abs(nanos) + Clock.SECOND - 1) / Clock.SECOND);
  }
}
