package io.inetrc.internal.support;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** Where work runs that does not run on the caller's thread. */
public interface Scheduler extends Executor, AutoCloseable {

  /** A task that has not run yet. */
  interface Timer {
    void cancel();
  }

  /** Runs work that somebody waits for, queueing it if it must. */
  @Override
  void execute(Runnable work);

  /** Runs work that nobody waits for, or returns false if too much of that is under way. */
  boolean tryInBackground(Runnable work);

  /** Runs a task at a reading of the clock. The task must not wait for the network. */
  Timer at(long moment, Runnable task);

  /** Waits for work that another thread does. */
  default <T> T join(CompletableFuture<T> future) {
    return Uninterruptibly.join(future);
  }

  @Override
  void close();
}
