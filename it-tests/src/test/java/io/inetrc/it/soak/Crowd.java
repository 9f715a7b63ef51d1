package io.inetrc.it.soak;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.inetrc.testkit.Await;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;

/** The callers: hundreds of platform threads and, where the JDK has them, 10,000 virtual ones. */
final class Crowd {
  private static final int PLATFORM_THREADS = 200;
  private static final int PLATFORM_PAUSE_MILLIS = 100;
  private static final int VIRTUAL_THREADS = 10_000;
  private static final int VIRTUAL_PAUSE_MILLIS = 3_000;
  private static final int FIRST_WITH_VIRTUAL_THREADS = 21;

  private final Oracle oracle;
  private final List<Thread> threads = new ArrayList<>();
  private volatile boolean stopped;

  private Crowd(Oracle oracle) {
    this.oracle = oracle;
  }

  /** Has the JDK open what it keeps for good, such as the pollers of virtual threads. */
  static void warmUp(Oracle oracle) throws InterruptedException {
    Crowd crowd = new Crowd(oracle);
    Thread thread =
        virtualThreads().orElse(Crowd::daemon).newThread(() -> crowd.lookUp(new Random(0)));
    thread.start();
    thread.join();
  }

  static Crowd start(Oracle oracle, long seed) {
    Crowd crowd = new Crowd(oracle);
    Random seeds = new Random(seed);
    crowd.add(Crowd::daemon, PLATFORM_THREADS, PLATFORM_PAUSE_MILLIS, seeds);
    virtualThreads()
        .ifPresent(virtual -> crowd.add(virtual, VIRTUAL_THREADS, VIRTUAL_PAUSE_MILLIS, seeds));
    return crowd;
  }

  void stop() {
    stopped = true;
    threads.forEach(LockSupport::unpark);
    try {
      Await.until("every caller has returned", () -> threads.stream().noneMatch(Thread::isAlive));
    } catch (AssertionError hang) {
      Thread stuck = threads.stream().filter(Thread::isAlive).findFirst().orElseThrow();
      throw new AssertionError(stuck + " hangs at " + Arrays.toString(stuck.getStackTrace()), hang);
    }
    threads.clear();
  }

  private void add(ThreadFactory factory, int count, int maxPauseMillis, Random seeds) {
    for (int i = 0; i < count; i++) {
      Random random = new Random(seeds.nextLong());
      Thread thread = factory.newThread(() -> keepAsking(random, maxPauseMillis));
      threads.add(thread);
      thread.start();
    }
  }

  private void keepAsking(Random random, int maxPauseMillis) {
    while (!stopped) {
      LockSupport.parkNanos(MILLISECONDS.toNanos(random.nextInt(maxPauseMillis)));
      lookUp(random);
    }
  }

  /** Mostly a regular name; sometimes a new one, in capitals, or on an interrupted thread. */
  private void lookUp(Random random) {
    int regulars = Host.REGULARS.size();
    Host host = new Host(random.nextInt(random.nextInt(20) == 0 ? Integer.MAX_VALUE : regulars));
    String spelling = random.nextInt(10) == 0 ? host.name().toUpperCase(Locale.ROOT) : host.name();
    boolean interrupted = random.nextInt(10) == 0;
    try {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      Lookup lookup = Lookup.of(host, spelling);
      Oracle.require(Thread.interrupted() == interrupted, "the interrupt flag changed", lookup);
      oracle.judge(lookup);
    } catch (RuntimeException | Error violation) {
      oracle.report(violation);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    return thread;
  }

  private static Optional<ThreadFactory> virtualThreads() {
    if (Runtime.version().feature() < FIRST_WITH_VIRTUAL_THREADS) {
      return Optional.empty();
    }
    try {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      return Optional.of(
          (ThreadFactory)
              Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no virtual threads", e);
    }
  }
}
