package io.inetrc.agent.internal.audit;

import static java.util.concurrent.TimeUnit.SECONDS;

import io.inetrc.agent.internal.audit.Watchlist.Watch;
import io.inetrc.agent.internal.monitor.AuditReport;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.engine.Platform;
import io.inetrc.internal.settings.text.Names;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.DaemonThreads;
import io.inetrc.internal.support.Log;
import io.inetrc.internal.support.Privileged;
import io.inetrc.internal.support.Uninterruptibly;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hears of the lookups that left the JDK's cache, and resolves the same names on one thread of its
 * own, at a bounded rate. The application's threads never wait here, and nothing is thrown at them.
 */
public final class Audit implements AuditReport.Source {
  /** The least time from one of the audit's lookups to the next. */
  static final long PACE = 100 * Clock.MILLISECOND;

  private static final int IDLE_SECONDS = 5;

  private final Sides sides;
  private final Clock clock;
  private final LongConsumer sleep;
  private final Executor thread;
  private final Log log;
  private final Watchlist watchlist;
  private final Findings findings;
  private final AtomicInteger edition = new AtomicInteger();
  private volatile boolean auditing = true;
  private long nextLookup;

  /**
   * Starts nothing. Only the audit's thread calls the suppliers.
   *
   * @param jdk the JDK's resolver, below its cache and our hook
   */
  public Audit(Supplier<@Nullable Engine> engine, Supplier<? extends Platform> jdk, Log log) {
    this(new LiveSides(engine, jdk, Clock.SYSTEM), Clock.SYSTEM, new Sleep(), oneThread(), log);
  }

  Audit(Sides sides, Clock clock, LongConsumer sleep, Executor thread, Log log) {
    this.sides = sides;
    this.clock = clock;
    this.sleep = sleep;
    this.thread = thread;
    this.log = log;
    watchlist = new Watchlist(clock);
    findings = new Findings(log);
    nextLookup = clock.nanos();
  }

  public void answered(String name, InetAddress[] addresses, long nanos) {
    Watch watch = auditing ? watchlist.claim(Names.lower(name)) : null;
    if (watch != null) {
      submit(new Comparison(watch, addresses.clone(), "", nanos));
    }
  }

  public void failed(String name, UnknownHostException failure, long nanos) {
    Watch watch = auditing ? watchlist.claim(Names.lower(name)) : null;
    if (watch != null) {
      submit(new Comparison(watch, null, String.valueOf(failure.getMessage()), nanos));
    }
  }

  /** Drops the comparisons under way. The findings stay, and each name's next lookup renews its. */
  public void settingsChanged(boolean auditing) {
    this.auditing = auditing;
    edition.incrementAndGet();
    watchlist.makeAllDue();
  }

  @Override
  public AuditReport.Totals totals() {
    return findings.totals(watchlist.skipped.sum());
  }

  @Override
  public List<AuditReport.Difference> differences() {
    return findings.differences();
  }

  @Override
  public List<String> names() {
    return watchlist.names();
  }

  private void submit(Comparison comparison) {
    try {
      thread.execute(comparison);
    } catch (RuntimeException | OutOfMemoryError noThread) {
      watchlist.skipped.increment();
      watchlist.release(comparison.watch);
    }
  }

  // The watchlist bounds the queue.
  private static Executor oneThread() {
    ThreadPoolExecutor executor =
        new ThreadPoolExecutor(
            1, 1, IDLE_SECONDS, SECONDS, new LinkedBlockingQueue<>(), new DaemonThreads("audit"));
    executor.allowCoreThreadTimeOut(true);
    return executor;
  }

  private final class Comparison implements Runnable {
    private final int begunIn = edition.get();
    private final Watch watch;
    private final InetAddress @Nullable [] addresses;
    private final String failure;
    private final long nanos;

    Comparison(Watch watch, InetAddress @Nullable [] addresses, String failure, long nanos) {
      this.watch = watch;
      this.addresses = addresses;
      this.failure = failure;
      this.nanos = nanos;
    }

    @Override
    public void run() {
      try {
        Privileged.run(this::compare);
      } catch (CancellationException settingsChanged) {
        // The name is due again.
      } catch (RuntimeException | LinkageError fault) {
        log.warnSparingly("audit fault", "audit: cannot compare " + watch.name + ": " + fault);
      } finally {
        watchlist.release(watch);
      }
    }

    private void compare() {
      Answer agent = ask(sides::agent);
      Answer jdk =
          addresses != null ? Answer.found(addresses, nanos) : sides.jdkFailure(failure, nanos);
      Mismatch difference = jdk.agreesWith(agent) ? null : confirmed(new Mismatch(jdk, agent));
      boolean isNew = watch.isNew();
      watchlist.compared(watch);
      findings.add(watch.name, isNew, jdk, agent, difference);
    }

    private @Nullable Mismatch confirmed(Mismatch mismatch) {
      Mismatch known = findings.differenceOf(watch.name);
      return known != null && mismatch.repeats(known)
          ? known
          : mismatch.confirm(() -> ask(sides::jdk), () -> ask(sides::agent));
    }

    private Answer ask(Function<String, Answer> side) {
      requireSameSettings();
      sleep.accept(Math.max(0, nextLookup - clock.nanos()));
      requireSameSettings();
      nextLookup = clock.nanos() + PACE;
      return side.apply(watch.name);
    }

    private void requireSameSettings() {
      if (begunIn != edition.get() || !auditing) {
        throw new CancellationException();
      }
    }
  }

  private static final class Sleep implements LongConsumer {
    @Override
    public void accept(long nanos) {
      Uninterruptibly.acquire(new Semaphore(0), nanos);
    }
  }
}
