package io.inetrc.agent.internal.audit;

import io.inetrc.internal.support.Clock;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Decides which of the application's lookups are compared. Its callers never wait. */
final class Watchlist {
  static final int MAX_NAMES = 10_000;
  static final int MAX_WAITING = 1000;

  /** The usual life of an answer in the JDK's cache. Where that is off, this spaces comparisons. */
  static final long PERIOD = 30 * Clock.SECOND;

  private static final int MAX_NAME_LENGTH = 255;

  /** A name that the application uses. */
  static final class Watch {
    final String name;
    private final AtomicBoolean waiting = new AtomicBoolean();
    private volatile long dueAt;
    private volatile boolean compared;

    private Watch(String name, long now) {
      this.name = name;
      dueAt = now;
    }

    boolean isNew() {
      return !compared;
    }
  }

  final LongAdder skipped = new LongAdder();
  private final Clock clock;
  private final Map<String, Watch> watches = new ConcurrentHashMap<>();
  private final AtomicInteger waiting = new AtomicInteger();
  private final Queue<String> eldestFirst = new ArrayDeque<>();

  Watchlist(Clock clock) {
    this.clock = clock;
  }

  /** Returns null unless this lookup is to be compared, and then {@link #release} must follow. */
  @Nullable Watch claim(String name) {
    long now = clock.nanos();
    Watch watch = watches.get(name);
    if (watch == null) {
      if (waiting.get() >= MAX_WAITING || name.length() > MAX_NAME_LENGTH) {
        skipped.increment();
        return null;
      }
      Watch fresh = new Watch(name, now);
      Watch raced = watches.putIfAbsent(name, fresh);
      watch = raced == null ? fresh : raced;
    }
    // Busy names that were compared before must leave room for new ones.
    boolean hasRoom = watch.isNew() || waiting.get() < MAX_WAITING / 2;
    if (!Clock.reached(now, watch.dueAt) || !hasRoom || watch.waiting.getAndSet(true)) {
      return null;
    }
    watch.dueAt = now + PERIOD;
    waiting.incrementAndGet();
    return watch;
  }

  /** Only the comparing thread may call this. */
  void compared(Watch watch) {
    if (watch.isNew()) {
      watch.compared = true;
      eldestFirst.add(watch.name);
      if (eldestFirst.size() > MAX_NAMES) {
        watches.remove(eldestFirst.remove());
      }
    }
  }

  void release(Watch watch) {
    if (watch.isNew()) {
      watches.remove(watch.name, watch);
    }
    waiting.decrementAndGet();
    watch.waiting.set(false);
  }

  void makeAllDue() {
    long now = clock.nanos();
    for (Watch watch : watches.values()) {
      watch.dueAt = now;
    }
  }

  List<String> names() {
    return watches.values().stream()
        .filter(watch -> !watch.isNew())
        .map(watch -> watch.name)
        .sorted()
        .toList();
  }
}
