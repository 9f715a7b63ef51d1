package io.inetrc.internal.observe;

import io.inetrc.LookupException.Reason;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;

/** Every forward lookup counts as exactly one of a hit, a miss and a stale answer. */
public final class Counters {

  /**
   * The counts so far.
   *
   * @param hits lookups answered from the cache within the TTL, "no such name" included
   * @param misses lookups that went down the chain, or waited for another caller who did
   * @param staleAnswers lookups answered past the TTL, because no server gave a fresh answer
   * @param refreshes trips down the chain that no caller waited for
   * @param failures lookups that ended in an exception, which are hits or misses too
   */
  public record Snapshot(
      long hits, long misses, long staleAnswers, long refreshes, long failures) {}

  public final LongAdder hits = new LongAdder();
  public final LongAdder misses = new LongAdder();
  public final LongAdder staleAnswers = new LongAdder();
  public final LongAdder refreshes = new LongAdder();
  public final Latency latency = new Latency();

  private final Map<Reason, Long> failures = new HashMap<>();

  public synchronized void failed(Reason reason) {
    failures.put(reason, failures.getOrDefault(reason, 0L) + 1);
  }

  /** Has every reason that a lookup of a name or an address can fail for. */
  public synchronized Map<Reason, Long> failuresByReason() {
    Map<Reason, Long> counts = new EnumMap<>(Reason.class);
    for (Reason reason : Reason.values()) {
      counts.put(reason, failures.getOrDefault(reason, 0L));
    }
    counts.remove(Reason.NO_SUCH_SERVICE);
    return counts;
  }

  public Snapshot snapshot() {
    long failed = 0;
    for (long count : failuresByReason().values()) {
      failed += count;
    }
    return new Snapshot(hits.sum(), misses.sum(), staleAnswers.sum(), refreshes.sum(), failed);
  }
}
