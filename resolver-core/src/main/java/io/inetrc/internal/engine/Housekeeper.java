package io.inetrc.internal.engine;

import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.order.FailedAddresses;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.settings.SettingsWatcher;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Uninterruptibly;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Keeps the settings in force: once a second it looks for edits and sweeps what is due. */
final class Housekeeper implements Fetcher.Successor, Runnable {
  private static final long PERIOD = Clock.SECOND;

  /** A reload loads classes, and so may be waiting for the very lookup that waits for it. */
  private static final long LONGEST_WAIT_FOR_RELOAD = 250 * Clock.MILLISECOND;

  private final Parts parts;
  private final FailedAddresses failedAddresses;
  private final ReentrantLock changing = new ReentrantLock();
  private SystemDefaults defaults;
  private long lastSweep;
  private volatile boolean started;
  private volatile SettingsWatcher watcher;
  private volatile AnswerCache current;

  Housekeeper(Inetrc inetrc, SystemDefaults defaults, Parts parts, FailedAddresses failed) {
    this.defaults = defaults;
    this.parts = parts;
    failedAddresses = failed;
    watcher = new SettingsWatcher(inetrc, defaults);
    lastSweep = parts.clock().nanos();
    Settings settings = watcher.current();
    current = new AnswerCache(settings, parts, this);
    failed.setSeconds(settings.inetrc().avoidFailedSeconds());
    warnOfTheWhole(settings);
  }

  AnswerCache current() {
    return current;
  }

  @Nullable String reloadProblem() {
    return watcher.problem();
  }

  void ensureStarted() {
    if (!started && claimStart()) {
      planRound();
    }
  }

  private synchronized boolean claimStart() {
    boolean first = !started;
    started = true;
    return first;
  }

  /** Either may be null, to stay as it is. */
  void reconfigure(@Nullable Inetrc inetrc, @Nullable SystemDefaults newDefaults) {
    changing.lock();
    try {
      defaults = newDefaults != null ? newDefaults : defaults;
      watcher = new SettingsWatcher(inetrc != null ? inetrc : watcher.current().inetrc(), defaults);
      switchTo(watcher.current());
      warnOfTheWhole(watcher.current());
    } finally {
      changing.unlock();
    }
  }

  @Override
  public Settings latest() {
    if (!changing.isHeldByCurrentThread()
        && Uninterruptibly.tryLock(changing, LONGEST_WAIT_FOR_RELOAD)) {
      try {
        follow(watcher.pollNow());
      } finally {
        changing.unlock();
      }
    }
    return current.settings;
  }

  @Override
  public CachedAnswer fetch(Request request, Trace trace) {
    return current.answer(request, trace).entry();
  }

  /** One round. */
  @Override
  public void run() {
    changing.lock();
    try {
      follow(watcher.poll());
      sweep();
    } finally {
      changing.unlock();
      planRound();
    }
    parts.events().tick();
  }

  private void planRound() {
    parts.scheduler().at(parts.clock().nanos() + PERIOD, this);
  }

  private void follow(SettingsWatcher.Poll poll) {
    for (String warning : poll.warnings()) {
      parts.log().warn(warning);
    }
    if (poll.changed()) {
      switchTo(watcher.current());
    }
  }

  private void sweep() {
    failedAddresses.sweep();
    long now = parts.clock().nanos();
    if ((now - lastSweep) / Clock.MILLISECOND >= current.settings.cacheRefreshMillis()) {
      lastSweep = now;
      current.entries.removeIf(entry -> !entry.lifetime.isUsable(now) && !entry.isRefreshing());
    }
  }

  private void switchTo(Settings settings) {
    AnswerCache old = current;
    AnswerCache next = new AnswerCache(settings, parts, this);
    next.inherit(old);
    current = next;
    // This cancels the old cache's refreshes.
    old.entries.removeIf(entry -> true);
    parts.dns().settingsChanged(settings.dns());
    failedAddresses.setSeconds(settings.inetrc().avoidFailedSeconds());
    parts.log().setLevel(settings.inetrc().log());
    parts.log().infoLater("settings reloaded");
    parts.events().settingsChanged(settings);
  }

  // Whoever read the inetrc has reported what is wrong with it alone.
  private void warnOfTheWhole(Settings settings) {
    for (String warning : settings.warnings()) {
      if (!settings.inetrc().warnings().contains(warning)) {
        parts.log().warn(warning);
      }
    }
  }
}
