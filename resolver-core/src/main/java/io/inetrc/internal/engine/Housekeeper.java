package io.inetrc.internal.engine;

import io.inetrc.internal.order.FailedAddresses;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.settings.SettingsWatcher;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Clock;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;

/** Keeps the generation in force: once a second it looks for edits and sweeps what is due. */
final class Housekeeper {
  private static final long PERIOD = Clock.SECOND;

  private final SystemDefaults defaults;
  private final Parts parts;
  private final FailedAddresses failedAddresses;
  private final AtomicBoolean started = new AtomicBoolean();
  private final ReentrantLock changing = new ReentrantLock();
  private SettingsWatcher watcher;
  private long lastSweep;
  private volatile Generation current;

  Housekeeper(
      SettingsWatcher watcher, SystemDefaults defaults, Parts parts, FailedAddresses failed) {
    this.watcher = watcher;
    this.defaults = defaults;
    this.parts = parts;
    failedAddresses = failed;
    lastSweep = parts.clock().nanos();
    Settings settings = watcher.current();
    current = new Generation(settings, parts);
    failed.setSeconds(settings.inetrc().avoidFailedSeconds());
    warnOfTheWhole(settings);
  }

  Generation current() {
    return current;
  }

  void ensureStarted() {
    if (!started.get() && started.compareAndSet(false, true)) {
      planRound();
    }
  }

  void reconfigure(Inetrc inetrc) {
    changing.lock();
    try {
      watcher = new SettingsWatcher(inetrc, defaults);
      switchTo(watcher.current());
      warnOfTheWhole(watcher.current());
    } finally {
      changing.unlock();
    }
  }

  private void planRound() {
    parts.scheduler().at(parts.clock().nanos() + PERIOD, this::round);
  }

  private void round() {
    changing.lock();
    try {
      SettingsWatcher.Poll poll = watcher.poll();
      poll.warnings().forEach(parts.log()::warn);
      if (poll.changed()) {
        switchTo(watcher.current());
      }
      sweep();
    } finally {
      changing.unlock();
      planRound();
    }
    parts.events().tick();
  }

  private void sweep() {
    failedAddresses.sweep();
    long now = parts.clock().nanos();
    if ((now - lastSweep) / Clock.MILLISECOND >= current.settings.cacheRefreshMillis()) {
      lastSweep = now;
      current.cache.removeIf(entry -> !entry.answer.lifetime().isUsable(now));
    }
  }

  private void switchTo(Settings settings) {
    Generation old = current;
    Generation next = new Generation(settings, parts);
    next.inheritStale(old);
    current = next;
    // This cancels the old generation's refreshes.
    old.cache.removeIf(entry -> true);
    parts.dns().settingsChanged(settings.dns());
    failedAddresses.setSeconds(settings.inetrc().avoidFailedSeconds());
    parts.log().setLevel(settings.inetrc().log());
    parts.log().info("settings reloaded");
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
