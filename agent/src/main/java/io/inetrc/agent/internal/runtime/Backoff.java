package io.inetrc.agent.internal.runtime;

import io.inetrc.internal.support.Clock;

/**
 * A start that has failed, and when to try the next. The pause doubles from a second to a minute.
 *
 * @param problem why it failed
 */
record Backoff(String problem, long pause, long until) {
  private static final long LONGEST = 60 * Clock.SECOND;

  static Backoff first(Throwable fault, long now) {
    return of(fault, Clock.SECOND, now);
  }

  Backoff next(Throwable fault, long now) {
    return of(fault, Math.min(2 * pause, LONGEST), now);
  }

  boolean isOver(long now) {
    return Clock.reached(now, until);
  }

  private static Backoff of(Throwable fault, long pause, long now) {
    return new Backoff("the resolver cannot start: " + fault, pause, now + pause);
  }
}
