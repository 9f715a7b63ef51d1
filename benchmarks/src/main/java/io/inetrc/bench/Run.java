package io.inetrc.bench;

import io.inetrc.testkit.Jdk;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** One section's turn on one JDK. */
record Run(String section, Jdk jdk, boolean quick, Table table) {
  private static final long START = System.nanoTime();

  /** Picks a count by the length of the run. */
  int amount(int inFull, int whenQuick) {
    return quick ? whenQuick : inFull;
  }

  /** Those of the sides that this JDK can run. */
  List<Side> among(List<Side> sides) {
    return sides.stream().filter(side -> side.existsOn(jdk)).toList();
  }

  Row row(String what) {
    return table.row(what);
  }

  void progress(String what) {
    long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - START);
    System.err.printf(
        Locale.ROOT,
        "[%2d:%02d] %s, JDK %d: %s%n",
        seconds / 60,
        seconds % 60,
        section,
        jdk.feature(),
        what);
  }

  /** Each round starts with another side, so that a drifting machine favours none. */
  static <T> List<T> inTurn(List<T> sides, int round) {
    List<T> order = new ArrayList<>(sides);
    Collections.rotate(order, -round);
    return order;
  }

  static void pause(Duration time) {
    try {
      TimeUnit.NANOSECONDS.sleep(time.toNanos());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }
}
