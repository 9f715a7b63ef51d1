package io.inetrc.internal.engine;

import io.inetrc.internal.cache.Cache;
import io.inetrc.internal.dns.Outcome.Failure;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Scheduler.Timer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An answer with its lifetime, and the state of its refresh. */
final class CachedAnswer extends Cache.Entry {
  final Request request;
  final Answer answer;
  final Lifetime lifetime;

  /** Until then a refresh asks only the search candidate that gave the answer. */
  final long candidateHoldsUntil;

  /** What the system's resolver threw. Never set in the cache, where it would hold classes. */
  final @Nullable Throwable cause;

  /** Until then a hit has nothing to do but copy the addresses. */
  private volatile long quietUntil;

  private volatile boolean inUse;
  private volatile boolean refreshing;
  private @Nullable Timer refresh;
  private boolean retired;

  CachedAnswer(
      Request request,
      Answer answer,
      Lifetime lifetime,
      long candidateHoldsUntil,
      @Nullable Throwable cause) {
    this.request = request;
    this.answer = answer;
    this.lifetime = lifetime;
    this.candidateHoldsUntil = candidateHoldsUntil;
    this.cause = cause;
    quietUntil = lifetime.inUseFrom();
  }

  CachedName describe(long now) {
    Failure failure = answer.failure();
    return new CachedName(
        request.name(),
        request.family(),
        List.of(answer.addresses()),
        failure == null ? null : failure.reason(),
        answer.source(),
        lifetime.expiresAt() - now);
  }

  Retention.Old asOld() {
    return new Retention.Old(answer, lifetime, inUse);
  }

  boolean isQuiet(long now) {
    return !Clock.reached(now, quietUntil);
  }

  /** Whether callers get an answer past its TTL, for want of a fresh one. */
  boolean isStale(long now) {
    return answer.failure() == null && lifetime.isStale(now);
  }

  /** Notes that the name is in use. Returns true to the one caller that is to plan its refresh. */
  boolean claimRefresh(boolean wanted) {
    // In an outage every caller comes here, and must not queue for the lock.
    return !(inUse && (refreshing || !wanted)) && claim(wanted);
  }

  private synchronized boolean claim(boolean wanted) {
    inUse = true;
    if (lifetime.failures() == 0 || answer.failure() != null) {
      // An answer that bridges an outage is counted at each hit, so it is never quiet.
      quietUntil = lifetime.askAt();
    }
    boolean claimed = wanted && !refreshing;
    refreshing |= wanted;
    return claimed;
  }

  /** Whether a refresh is planned or under way, with no caller waiting for it. */
  boolean isRefreshing() {
    return refreshing;
  }

  synchronized void refreshPlanned(Timer timer) {
    refresh = timer;
    if (retired) {
      timer.cancel();
    }
  }

  /** For a refresh that did not take the entry's place. A later caller may start another. */
  void refreshEnded() {
    refreshing = false;
  }

  @Override
  protected synchronized void retire() {
    retired = true;
    if (refresh != null) {
      refresh.cancel();
    }
  }
}
