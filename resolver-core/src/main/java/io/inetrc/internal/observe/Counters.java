package io.inetrc.internal.observe;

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
  public final LongAdder failures = new LongAdder();

  public Snapshot snapshot() {
    return new Snapshot(
        hits.sum(), misses.sum(), staleAnswers.sum(), refreshes.sum(), failures.sum());
  }
}
