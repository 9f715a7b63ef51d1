package io.inetrc.internal.dns;

import io.inetrc.internal.dns.ServerStatus.Health;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What all lookups have learned about one server. */
final class NameServer {
  /** How long a server has a question to itself. */
  static final long HEAD_START = 500 * Clock.MILLISECOND;

  /** How long a server may say nothing and still be thought alive. */
  static final long SILENCE_LIMIT = 2 * Clock.SECOND;

  /** The same, where waiting holds up an answer that is in hand. */
  static final long BRIEF_DOUBT = 900 * Clock.MILLISECOND;

  private static final long VERDICT_LIFE = 10 * Clock.SECOND;
  private static final long MIN_REPEAT_DELAY = 150 * Clock.MILLISECOND;
  private static final long JITTER_ALLOWANCE = 25 * Clock.MILLISECOND;
  private static final long PROBE_PAUSE = Clock.SECOND;
  private static final long WITHOUT_EDNS_MEMORY = 600 * Clock.SECOND;

  private final Server address;
  private final Log log;
  // A median, because a few names that take the server long say nothing of the next one.
  private final long[] roundTrips = new long[8];
  private long replies;
  private long lastHeard;
  private long silentSince;
  private long lastFoundSilent;
  private long nextProbe;
  private long withoutEdnsUntil;
  private boolean speaksEdns;
  private @Nullable Question lastAnswered;
  private volatile long roundTrip = -1;
  private volatile Health health = Health.UP;

  NameServer(Server address, Log log, long now) {
    this.address = address;
    this.log = log;
    nextProbe = now;
    withoutEdnsUntil = now;
  }

  Server address() {
    return address;
  }

  Health health() {
    return health;
  }

  boolean isSilent() {
    Health now = health;
    return now == Health.SLOW || now == Health.DOWN;
  }

  /** Probes follow lookups, so after a lull nothing is known of a server that was down. */
  synchronized boolean isSurelyDown(long now) {
    return health == Health.DOWN && !Clock.reached(now, lastFoundSilent + VERDICT_LIFE);
  }

  /** When its present silence began, as seen by one who asked it at {@code askedAt}. */
  synchronized long silentSince(long askedAt) {
    return health == Health.SLOW ? Clock.earlier(silentSince, askedAt) : askedAt;
  }

  /** How long to wait for a reply before asking again. */
  long repeatDelay() {
    return Math.max(MIN_REPEAT_DELAY, roundTrip * 3 / 2 + JITTER_ALLOWANCE);
  }

  void replied(Question question, long askedAt, long now) {
    Health before;
    synchronized (this) {
      roundTrips[(int) (replies++ % roundTrips.length)] = now - askedAt;
      long[] sorted = Arrays.copyOf(roundTrips, (int) Math.min(replies, roundTrips.length));
      Arrays.sort(sorted);
      roundTrip = sorted[(sorted.length - 1) / 2];
      lastHeard = now;
      lastAnswered = question;
      before = health;
      health = Health.UP;
    }
    if (before == Health.DOWN || before == Health.UNREACHABLE) {
      log.infoLater("name server " + address + " is back");
    }
  }

  /** Notes that a query has had no reply. A server that answers others meanwhile is not blamed. */
  void unanswered(long askedAt, long now) {
    long waited = now - askedAt;
    if (waited < HEAD_START) {
      return;
    }
    boolean down = waited >= Math.max(SILENCE_LIMIT, repeatDelay());
    synchronized (this) {
      if (replies > 0 && Clock.reached(lastHeard, askedAt)) {
        return;
      }
      lastFoundSilent = now;
      if (health == Health.DOWN) {
        return;
      }
      silentSince = health == Health.SLOW ? silentSince : askedAt;
      health = down ? Health.DOWN : Health.SLOW;
    }
    if (down) {
      log.infoLater("name server " + address + " is down: it does not answer");
    }
  }

  void unreachable(String why) {
    Health before;
    synchronized (this) {
      before = health;
      health = Health.UNREACHABLE;
    }
    if (before != Health.UNREACHABLE && before != Health.DOWN) {
      log.infoLater("name server " + address + " is down: " + why);
    }
  }

  synchronized boolean takesEdns(long now) {
    return Clock.reached(now, withoutEdnsUntil);
  }

  synchronized void answeredWithEdns() {
    speaksEdns = true;
  }

  /** Notes a reply to a plain query, sent because one with EDNS had led nowhere. */
  synchronized void answeredOnlyWithoutEdns(long now) {
    if (!speaksEdns) {
      withoutEdnsUntil = now + WITHOUT_EDNS_MEMORY;
    }
  }

  /**
   * Returns the question for a probe if one is due. One that the server has answered is best: the
   * {@code current} one may be what made it silent.
   */
  synchronized @Nullable Question claimProbe(Question current, long now, long probeTime) {
    if (!isSilent() || !Clock.reached(now, nextProbe)) {
      return null;
    }
    nextProbe = now + probeTime + PROBE_PAUSE;
    return lastAnswered != null ? lastAnswered : current;
  }

  ServerStatus status() {
    return new ServerStatus(address, health, roundTrip);
  }
}
