package io.inetrc.internal.engine;

import io.inetrc.internal.support.Clock;

/**
 * The moments in the life of a cache entry, as readings of the clock. {@link Retention} sets them.
 *
 * @param bornAt when its answer came
 * @param inUseFrom a hit from here on shows that the name is in use, and not just a first burst
 * @param askAt until then the entry is given with nothing asked; then a name in use is refreshed
 * @param expiresAt the end of the TTL
 * @param usableUntil the end of its use while nothing fresh is to be had
 * @param failures the trips in a row that have brought no firm word
 * @param challenged whether the answer has been denied once, which has yet to be confirmed
 */
record Lifetime(
    long bornAt,
    long inUseFrom,
    long askAt,
    long expiresAt,
    long usableUntil,
    int failures,
    boolean challenged) {

  /** How long a fresh answer is awaited before the old one counts as stale (RFC 8767). */
  static final long OVERTIME = Clock.SECOND;

  boolean isDue(long now) {
    return Clock.reached(now, askAt);
  }

  boolean isUsable(long now) {
    return !Clock.reached(now, usableUntil);
  }

  /** Whether it has only just run out, so that its refresh may be a round trip away. */
  boolean isWithinOvertime(long now) {
    return !Clock.reached(now, (challenged ? askAt : expiresAt) + OVERTIME);
  }

  /** Whether the answer is past its TTL for want of a fresh one. */
  boolean isStale(long now) {
    return Clock.reached(now, expiresAt) && (failures > 0 || Clock.reached(now, askAt + OVERTIME));
  }
}
