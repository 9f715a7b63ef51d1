package io.inetrc.internal.engine;

import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Scheduler;
import java.util.ArrayDeque;
import java.util.PriorityQueue;
import java.util.Queue;

/** A clock that moves only when told, and a scheduler that runs everything on the test's thread. */
final class SimulatedTime implements Clock, Scheduler {
  private record Planned(long moment, long sequence, Runnable task) {}

  private final PriorityQueue<Planned> timers =
      new PriorityQueue<>(
          (a, b) ->
              Long.signum(a.moment != b.moment ? a.moment - b.moment : a.sequence - b.sequence));
  private final Queue<Runnable> awaited = new ArrayDeque<>();
  private final Queue<Runnable> background = new ArrayDeque<>();
  private long now;
  private long sequence;
  boolean backgroundIsFull;

  /** Whether each reading of the clock is a nanosecond later, as with a real one. */
  boolean ticks;

  SimulatedTime(long start) {
    now = start;
  }

  @Override
  public long nanos() {
    return ticks ? ++now : now;
  }

  @Override
  public void execute(Runnable work) {
    awaited.add(work);
  }

  @Override
  public boolean tryInBackground(Runnable work) {
    return !backgroundIsFull && background.add(work);
  }

  @Override
  public Timer at(long moment, Runnable task) {
    Planned planned = new Planned(moment, sequence++, task);
    timers.add(planned);
    return () -> timers.remove(planned);
  }

  @Override
  public void close() {}

  int timerCount() {
    return timers.size();
  }

  void runAwaited() {
    while (!awaited.isEmpty()) {
      awaited.remove().run();
    }
  }

  /** Lets time pass inside a lookup, when background work has to wait its turn. */
  void waitUntil(long moment) {
    while (fireNext(moment)) {
      runAwaited();
    }
    now = Clock.later(now, moment);
  }

  /** Lets time pass between lookups. Background work that waits for a server makes it longer. */
  void pass(long nanos) {
    long end = now + nanos;
    do {
      while (!background.isEmpty()) {
        background.remove().run();
      }
    } while (fireNext(end));
    now = Clock.later(now, end);
  }

  private boolean fireNext(long limit) {
    if (timers.isEmpty() || !Clock.reached(limit, timers.peek().moment)) {
      return false;
    }
    Planned next = timers.remove();
    now = Clock.later(now, next.moment);
    next.task.run();
    return true;
  }
}
