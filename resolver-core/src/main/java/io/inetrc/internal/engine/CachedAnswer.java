package io.inetrc.internal.engine;

import io.inetrc.internal.cache.Cache;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Scheduler.Timer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An answer in the cache, with the state of its refresh. */
final class CachedAnswer extends Cache.Entry {
  /** How long after a failed refresh callers are spared the wait for another (RFC 8767). */
  private static final long FAILURE_MEMORY = 30 * Clock.SECOND;

  private static final long RETRY_PAUSE = Clock.SECOND;

  final Request request;
  final Answer answer;

  /** Until then a hit has nothing to do but copy the addresses. Never past the expiry. */
  private volatile long quietUntil;

  private @Nullable Timer refresh;
  private boolean retired;
  private boolean troubled;
  private long troubledAt;

  CachedAnswer(Request request, Answer answer) {
    this.request = request;
    this.answer = answer;
    quietUntil = answer.lifetime().inUseFrom();
  }

  Status.CachedName describe(long now) {
    Failed failure = answer.failure();
    return new Status.CachedName(
        request.name(),
        request.family(),
        List.of(answer.addresses()),
        failure == null ? null : failure.reason(),
        answer.source(),
        answer.lifetime().expiresAt() - now);
  }

  boolean isQuiet(long now) {
    return !Clock.reached(now, quietUntil);
  }

  /** Returns true to the one caller that is to plan the refresh. */
  synchronized boolean claimRefresh(long now) {
    if (isQuiet(now)) {
      return false;
    }
    quietUntil = answer.lifetime().expiresAt();
    return true;
  }

  synchronized void refreshPlanned(Timer timer) {
    refresh = timer;
    if (retired) {
      timer.cancel();
    }
  }

  /** Lets a later hit plan the refresh again. */
  synchronized void refreshMissed(long now) {
    quietUntil = Clock.earlier(now + RETRY_PAUSE, answer.lifetime().expiresAt());
  }

  /** Notes that no server gave a fresh answer when this one had expired. */
  synchronized void troubled(long now) {
    troubled = true;
    troubledAt = now;
  }

  synchronized boolean isTroubled(long now) {
    return troubled && !Clock.reached(now, troubledAt + FAILURE_MEMORY);
  }

  /** Returns true to one caller a second, who is to have the servers asked again. */
  synchronized boolean claimRetry(long now) {
    if (!Clock.reached(now, troubledAt + RETRY_PAUSE)) {
      return false;
    }
    troubledAt = now;
    return true;
  }

  @Override
  protected synchronized void retire() {
    retired = true;
    if (refresh != null) {
      refresh.cancel();
    }
  }
}
