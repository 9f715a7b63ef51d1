package io.inetrc.internal.engine;

import io.inetrc.internal.support.Clock;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The moments in an answer's life, as readings of the clock.
 *
 * @param inUseFrom a hit from here on shows that the name is in use, and not just a first burst
 * @param refreshAt when a name in use is asked for again
 * @param staleUntil the end of its use while no server gives a fresh answer
 */
record Lifetime(long inUseFrom, long refreshAt, long expiresAt, long staleUntil) {
  private static final long INCOMPLETE_REFRESH = 5 * Clock.SECOND;

  /** Lives for {@code seconds}. With 0 it is used once, and never as a stale answer. */
  static Lifetime of(long now, long seconds, long staleSeconds) {
    long life = seconds * Clock.SECOND;
    // The jitter spreads out names that were first looked up together.
    long refresh = (long) (life * ThreadLocalRandom.current().nextDouble(0.75, 0.85));
    long stale = life == 0 ? 0 : staleSeconds * Clock.SECOND;
    return new Lifetime(now + life / 4, now + refresh, now + life, now + life + stale);
  }

  Lifetime neverRefreshed() {
    return new Lifetime(expiresAt, expiresAt, expiresAt, staleUntil);
  }

  /** For an answer that lacks a family, which is asked for again sooner. */
  Lifetime incomplete(long now) {
    long soon = now + INCOMPLETE_REFRESH;
    return new Lifetime(
        Clock.earlier(inUseFrom, soon), Clock.earlier(refreshAt, soon), expiresAt, staleUntil);
  }

  /** Ends the use of the answer, fresh or stale, by {@code limit}. */
  Lifetime endingBy(long limit) {
    return new Lifetime(
        Clock.earlier(inUseFrom, limit),
        Clock.earlier(refreshAt, limit),
        Clock.earlier(expiresAt, limit),
        Clock.earlier(staleUntil, limit));
  }

  Lifetime expiringBy(long limit) {
    long lost = Math.max(0, expiresAt - limit);
    return new Lifetime(inUseFrom - lost, refreshAt - lost, expiresAt - lost, staleUntil - lost);
  }

  /** Expired from {@code now} on at the latest, and usable for {@code staleSeconds} after that. */
  Lifetime expired(long now, long staleSeconds) {
    long end = Clock.earlier(expiresAt, now);
    return new Lifetime(
        end, end, end, Clock.earlier(staleUntil, end + staleSeconds * Clock.SECOND));
  }

  boolean isFresh(long now) {
    return !Clock.reached(now, expiresAt);
  }

  boolean isUsable(long now) {
    return !Clock.reached(now, staleUntil);
  }
}
