package io.inetrc.internal.support;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;

/** Waits as a JDK lookup does: an interrupt neither ends the wait nor is lost. */
public final class Uninterruptibly {
  private Uninterruptibly() {}

  private interface TimedWait {
    boolean within(long nanos) throws InterruptedException;
  }

  public static boolean acquire(Semaphore permits, long nanos) {
    return await(left -> permits.tryAcquire(left, TimeUnit.NANOSECONDS), nanos);
  }

  public static boolean tryLock(Lock lock, long nanos) {
    return lock.tryLock() || await(left -> lock.tryLock(left, TimeUnit.NANOSECONDS), nanos);
  }

  private static boolean await(TimedWait wait, long nanos) {
    long deadline = System.nanoTime() + nanos;
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return wait.within(deadline - System.nanoTime());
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
