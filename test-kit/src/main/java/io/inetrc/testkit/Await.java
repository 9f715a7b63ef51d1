package io.inetrc.testkit;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Polls for a condition, where a sleep would be too short on one machine and slow on all. */
public final class Await {
  /** Generous, for loaded machines: only a failing test waits this long. */
  public static final Duration PATIENCE = Duration.ofSeconds(90);

  private static final long POLL_MILLIS = 10;

  private Await() {}

  public static void until(String description, Callable<Boolean> condition) {
    until(description, PATIENCE, condition);
  }

  public static void until(String description, Duration limit, Callable<Boolean> condition) {
    long start = System.nanoTime();
    try {
      while (!condition.call()) {
        if (System.nanoTime() - start > limit.toNanos()) {
          throw new AssertionError("waited " + limit.toMillis() + " ms until " + description);
        }
        Thread.sleep(POLL_MILLIS);
      }
    } catch (Exception e) {
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
      throw new AssertionError("failed while waiting until " + description, e);
    }
  }
}
