package io.inetrc.it.soak;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.inetrc.testkit.Await;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * An application under the agent, in a storm of faults and then in calm. Its name servers are in
 * the same JVM, so that the oracle can compare their clock with the callers'. The seed fixes the
 * faults, the editions and each thread's names, but not how the threads interleave.
 */
public final class Soak {
  static final String LAST_LINE = "end";

  private static final int TICK_MILLIS = 100;
  private static final int TICKS_PER_REPORT = 100;

  /** The resolver takes a file once it has rested for two polls, a second apart. */
  private static final int TICKS_PER_EDITION = 25;

  private final Ledger ledger = new Ledger();
  private final Oracle oracle = new Oracle(ledger);
  private final Random random;
  private final Servers servers;
  private final Editions editions;

  private Soak(Path inetrc, long seed) {
    random = new Random(seed);
    servers = new Servers(ledger, random.nextLong());
    editions = new Editions(inetrc, servers.terms(), random.nextLong());
  }

  public static void main(String[] arguments) throws Exception {
    Soak soak = new Soak(Path.of(arguments[0]), Long.parseLong(arguments[2]));
    soak.run(Integer.parseInt(arguments[1]));
    System.out.println(LAST_LINE);
  }

  private void run(int seconds) throws Exception {
    awaitNextEdition();
    Crowd.warmUp(oracle);
    Footprint before = Footprint.measure();

    Crowd crowd = Crowd.start(oracle, random.nextLong());
    storm(seconds);
    crowd.stop();
    oracle.verdict();
    System.out.println(oracle.tally() + "; " + editions.count() + " editions");

    servers.calm();
    checkRecovery();
    oracle.verdict();

    ledger.clear();
    System.out.println("before: " + before);
    System.out.println("after:  " + Footprint.awaitReturnTo(before));
  }

  private void storm(int seconds) throws Exception {
    long start = System.nanoTime();
    for (int tick = 0; System.nanoTime() - start < SECONDS.toNanos(seconds); tick++) {
      servers.tick();
      if (tick % TICKS_PER_EDITION == 0) {
        editions.swap();
      }
      if (tick % TICKS_PER_REPORT == TICKS_PER_REPORT - 1) {
        long elapsed = NANOSECONDS.toSeconds(System.nanoTime() - start);
        System.out.println(elapsed + " s: " + oracle.tally());
      }
      ledger.forgetOld();
      oracle.verdict();
      MILLISECONDS.sleep(TICK_MILLIS);
    }
  }

  private void awaitNextEdition() throws Exception {
    editions.publish();
    Await.until("the new inetrc is in force", editions::latestIsInForce);
  }

  /** Healthy servers bring every name back whole, and stale answers then need a reason again. */
  private void checkRecovery() throws Exception {
    long calmSince = System.nanoTime();
    List<Host> lasting = Host.REGULARS.stream().filter(host -> !host.vanishes()).toList();
    Await.until("the last good inetrc is in force", editions::latestIsInForce);
    List<Host> behind = new ArrayList<>(lasting);
    Await.until(
        "every name is whole and new",
        () -> {
          behind.removeIf(host -> oracle.isWholeAndNewer(host, calmSince));
          return behind.isEmpty();
        });
    // Not a wait for the resolver: every answer has to run out, and so has its last refresh.
    SECONDS.sleep(2 * (Host.MAX_TTL + Oracle.OVERTIME_SECONDS));
    lasting.forEach(oracle::checkFreshUnlessSlow);
  }
}
