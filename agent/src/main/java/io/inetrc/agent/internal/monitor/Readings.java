package io.inetrc.agent.internal.monitor;

import io.inetrc.Addresses;
import io.inetrc.LookupException.Reason;
import io.inetrc.agent.internal.monitor.Report.Avoided;
import io.inetrc.agent.internal.monitor.Report.Name;
import io.inetrc.agent.internal.monitor.Report.Server;
import io.inetrc.internal.dns.ServerStatus;
import io.inetrc.internal.engine.CachedName;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.observe.Counters;
import io.inetrc.internal.observe.Latency;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.support.Clock;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the agent for {@code status} and the MXBean. Only {@link #names} copies the cache. */
public record Readings(Monitored agent) {

  /** Where an agent stands. In lower case, these are promised for good. */
  public enum State {
    ON,
    AUDIT,
    OFF,
    ASIDE
  }

  public Report report(String mode, Selection selection, List<String> warnings) {
    return new Report(
        Version.get(),
        mode,
        agent.engine() != null,
        Report.Setting.allOf(agent.settings()),
        counters(),
        servers(),
        names(selection),
        avoided(),
        warnings,
        Report.word(state()),
        agent.whyAside(),
        agent.reloadProblem(),
        cacheSize(),
        failuresByReason(),
        latency(),
        agent.pools(),
        agent.drainedByName(),
        audit(selection));
  }

  /** Drops cached answers, and returns their number. */
  public int flush(Selection selection) {
    return read(
        engine ->
            selection.isAll()
                ? engine.flush(null)
                : selection.patterns().stream().mapToInt(engine::flush).sum(),
        0);
  }

  State state() {
    Inetrc inetrc = agent.inetrc();
    if (agent.whyAside() != null) {
      return State.ASIDE;
    }
    return !inetrc.enabled() ? State.OFF : inetrc.audit() ? State.AUDIT : State.ON;
  }

  Counters.Snapshot counters() {
    return read(Engine::counters, new Counters.Snapshot(0, 0, 0, 0, 0));
  }

  int cacheSize() {
    return read(Engine::cacheSize, 0);
  }

  /** Every reason is there from the start, or a graph would miss its first failures. */
  Map<String, Long> failuresByReason() {
    Map<Reason, Long> counted = read(Engine::failuresByReason, Map.of());
    Map<String, Long> all = new LinkedHashMap<>();
    for (Reason reason : Reason.values()) {
      if (reason != Reason.NO_SUCH_SERVICE) {
        all.put(Report.word(reason), counted.getOrDefault(reason, 0L));
      }
    }
    return all;
  }

  Report.Latency latency() {
    Latency.Snapshot latency = read(Engine::latency, new Latency().snapshot());
    Map<String, Long> buckets = new LinkedHashMap<>();
    for (int i = 0; i < latency.boundsMillis().size(); i++) {
      BigDecimal seconds = BigDecimal.valueOf(latency.boundsMillis().get(i), 3);
      buckets.put(seconds.stripTrailingZeros().toPlainString(), latency.counts().get(i));
    }
    buckets.put("+Inf", latency.count());
    return new Report.Latency(latency.count(), (double) latency.sumNanos() / Clock.SECOND, buckets);
  }

  List<Server> servers() {
    return read(engine -> engine.servers().stream().map(Readings::server).toList(), List.of());
  }

  List<Name> names(Selection selection) {
    List<CachedName> cached = read(Engine::cachedNames, List.of());
    return cached.stream()
        .filter(one -> selection.has(one.name()))
        .map(Readings::name)
        .sorted(Comparator.comparing(Name::name))
        .toList();
  }

  List<Avoided> avoided() {
    return read(
        engine ->
            engine.failedAddresses().snapshot().stream()
                .map(
                    one ->
                        new Avoided(
                            Addresses.format(one.address()), Report.seconds(one.remainingNanos())))
                .toList(),
        List.of());
  }

  private @Nullable AuditReport audit(Selection selection) {
    AuditReport.Source audit = agent.audit();
    if (audit == null) {
      return state() == State.AUDIT ? AuditReport.NONE : null;
    }
    return new AuditReport(
        audit.totals(),
        audit.names().stream().filter(selection::has).toList(),
        audit.differences().stream().filter(one -> selection.has(one.name())).toList());
  }

  private <T> T read(Function<Engine, T> reading, T beforeTheStart) {
    Engine engine = agent.engine();
    return engine == null ? beforeTheStart : reading.apply(engine);
  }

  private static Server server(ServerStatus status) {
    long nanos = status.roundTripNanos();
    return new Server(
        status.server().toString(),
        Report.word(status.health()),
        nanos < 0 ? null : Report.millis(nanos),
        status.queries(),
        status.timeouts());
  }

  private static Name name(CachedName cached) {
    return new Name(
        cached.name(),
        cached.family() == null ? null : Report.word(cached.family()),
        cached.addresses().stream().map(Addresses::format).toList(),
        cached.failure() == null ? null : Report.word(cached.failure()),
        Report.word(cached.source()),
        Report.seconds(cached.remainingNanos()));
  }
}
