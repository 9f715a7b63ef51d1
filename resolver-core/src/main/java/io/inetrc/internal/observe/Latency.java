package io.inetrc.internal.observe;

import io.inetrc.internal.support.Clock;
import java.util.ArrayList;
import java.util.List;

/** How long callers waited, of those who waited at all. Timing a hit would double its cost. */
public final class Latency {
  private static final long[] BOUNDS_MILLIS = {
    1, 2, 5, 10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000
  };

  /**
   * A histogram.
   *
   * @param counts for each bound, the lookups that took no longer
   */
  public record Snapshot(List<Long> boundsMillis, List<Long> counts, long count, long sumNanos) {}

  private final long[] buckets = new long[BOUNDS_MILLIS.length + 1];
  private long sumNanos;

  public synchronized void add(long nanos) {
    int bucket = 0;
    while (bucket < BOUNDS_MILLIS.length && nanos > BOUNDS_MILLIS[bucket] * Clock.MILLISECOND) {
      bucket++;
    }
    buckets[bucket]++;
    sumNanos += nanos;
  }

  public synchronized Snapshot snapshot() {
    List<Long> bounds = new ArrayList<>();
    List<Long> counts = new ArrayList<>();
    long count = 0;
    for (int i = 0; i < BOUNDS_MILLIS.length; i++) {
      count += buckets[i];
      bounds.add(BOUNDS_MILLIS[i]);
      counts.add(count);
    }
    return new Snapshot(bounds, counts, count + buckets[BOUNDS_MILLIS.length], sumNanos);
  }
}
