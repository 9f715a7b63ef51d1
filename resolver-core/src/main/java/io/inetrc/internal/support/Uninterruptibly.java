package io.inetrc.internal.support;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Waits as a JDK lookup does: an interrupt neither ends the wait nor is lost. */
public final class Uninterruptibly {
  private Uninterruptibly() {}

  public static boolean acquire(Semaphore permits, long nanos) {
    long deadline = System.nanoTime() + nanos;
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return permits.tryAcquire(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Unlike {@code join} alone, runs no fork-join task meanwhile and needs no spare thread. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public static <T> T join(CompletableFuture<T> future) {
    if (!future.isDone()) {
      Semaphore done = new Semaphore(0);
      future.whenComplete((value, fault) -> done.release());
      done.acquireUninterruptibly();
    }
    return future.join();
  }
}
