package io.inetrc.agent.internal.monitor;

import io.inetrc.Addresses;
import io.inetrc.internal.dns.ServerStatus;
import io.inetrc.internal.engine.Status;
import io.inetrc.internal.observe.Counters;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.support.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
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
    List<String> warnings) {

  /** One term in force. */
  public record Setting(String term, String text, String origin) {
    public static List<Setting> allOf(Settings settings) {
      return settings.lines().stream()
          .map(line -> new Setting(line.term(), line.text(), line.origin()))
          .toList();
    }
  }

  /** A name server. It has no round trip until it has replied. */
  public record Server(String server, String health, @Nullable Double millis) {}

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

  public static Report of(String mode, boolean started, Status status, List<String> warnings) {
    return new Report(
        Version.get(),
        mode,
        started,
        Setting.allOf(status.settings()),
        status.counters(),
        status.servers().stream().map(Report::server).toList(),
        status.names().stream().map(Report::name).sorted(Comparator.comparing(Name::name)).toList(),
        status.avoided().stream()
            .map(one -> new Avoided(Addresses.format(one.address()), seconds(one.remainingNanos())))
            .toList(),
        warnings);
  }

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

  private static Server server(ServerStatus status) {
    long nanos = status.roundTripNanos();
    return new Server(
        status.server().toString(), word(status.health()), nanos < 0 ? null : millis(nanos));
  }

  private static Name name(Status.CachedName cached) {
    return new Name(
        cached.name(),
        cached.family() == null ? null : word(cached.family()),
        cached.addresses().stream().map(Addresses::format).toList(),
        cached.failure() == null ? null : word(cached.failure()),
        word(cached.source()),
        seconds(cached.remainingNanos()));
  }
}
