package io.inetrc.internal.engine;

import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.DaemonThreads;
import io.inetrc.internal.support.Scheduler;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/**
 * A clock that moves only while everybody waits. Work gets a thread of its own, so that a refresh
 * can overlap with its callers, but only one thread runs at a time, in an order that never varies.
 */
final class SimulatedTime implements Clock, Scheduler {
  private static final Executor THREADS =
      Executors.newCachedThreadPool(new DaemonThreads("simulated"));
  private static final long LONGEST_WAIT = 3600 * Clock.SECOND;

  private record Planned(long moment, long sequence, Runnable task) {}

  private final PriorityQueue<Planned> planned =
      new PriorityQueue<>(
          (a, b) ->
              Long.signum(a.moment != b.moment ? a.moment - b.moment : a.sequence - b.sequence));
  private final Semaphore testsTurn = new Semaphore(0);

  /** Lets the worker that is running go on after a wait. Null on the test's own thread. */
  private Semaphore worker;

  private Throwable fault;
  private long now;
  private long sequence;
  boolean backgroundIsFull;

  /** How long work that somebody waits for has to queue. */
  long queueNanos;

  /** Whether no more threads can be started. */
  boolean outOfThreads;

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
    if (outOfThreads) {
      throw new OutOfMemoryError("unable to create native thread");
    }
    at(now + queueNanos, () -> start(work));
  }

  @Override
  public boolean tryInBackground(Runnable work) {
    if (!backgroundIsFull) {
      at(now, () -> start(work));
    }
    return !backgroundIsFull;
  }

  @Override
  public Timer at(long moment, Runnable task) {
    Planned entry = new Planned(moment, sequence++, task);
    planned.add(entry);
    return () -> planned.remove(entry);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored")
  public <T> T join(CompletableFuture<T> future) {
    Semaphore me = worker;
    if (me == null) {
      runUntil(future::isDone);
    } else if (!future.isDone()) {
      future.whenComplete((value, failure) -> at(now, () -> resume(me)));
      testsTurn.release();
      me.acquireUninterruptibly();
    }
    return future.join();
  }

  @Override
  public void close() {}

  int timerCount() {
    return planned.size();
  }

  /** Lets time pass between lookups. */
  void pass(long nanos) {
    long end = now + nanos;
    while (!planned.isEmpty() && Clock.reached(end, planned.peek().moment)) {
      runNext();
    }
    now = Clock.later(now, end);
  }

  private void runUntil(BooleanSupplier done) {
    long limit = now + LONGEST_WAIT;
    while (!done.getAsBoolean()) {
      if (planned.isEmpty() || Clock.reached(now, limit)) {
        throw new AssertionError("the wait never ends");
      }
      runNext();
    }
  }

  private void runNext() {
    Planned next = planned.remove();
    now = Clock.later(now, next.moment);
    next.task.run();
    if (fault != null) {
      throw new AssertionError(fault);
    }
  }

  private void start(Runnable work) {
    Semaphore turn = new Semaphore(0);
    THREADS.execute(
        () -> {
          turn.acquireUninterruptibly();
          try {
            work.run();
          } catch (RuntimeException | Error e) {
            fault = e;
          } finally {
            testsTurn.release();
          }
        });
    resume(turn);
  }

  private void resume(Semaphore turn) {
    worker = turn;
    turn.release();
    testsTurn.acquireUninterruptibly();
    worker = null;
  }
}
