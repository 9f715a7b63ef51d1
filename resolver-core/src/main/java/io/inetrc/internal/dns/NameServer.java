package io.inetrc.internal.dns;

import io.inetrc.internal.dns.Outcome.Basis;
import io.inetrc.internal.dns.ServerStatus.Health;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;

/** What all lookups have learned about one server. */
final class NameServer {
  /** How long a server has a question to itself. */
  static final long HEAD_START = 500 * Clock.MILLISECOND;

  private static final long MIN_REPEAT_DELAY = 150 * Clock.MILLISECOND;
  private static final long JITTER_ALLOWANCE = 25 * Clock.MILLISECOND;
  private static final long WITHOUT_EDNS_MEMORY = 600 * Clock.SECOND;

  /** One for all its ordinary answers, to keep a cached name small. */
  final Basis basis;

  private final Server address;
  private final Log log;

  // A median, because a few names that take the server long say nothing of the next one.
  private final long[] roundTrips = new long[8];
  private long replies;
  private long queries;
  private long timeouts;
  private long lastHeard;
  private long silentSince;
  private long watchedUntil;
  private long withoutEdnsUntil;
  private boolean speaksEdns;
  private volatile long roundTrip = -1;
  private volatile Health health = Health.UP;

  NameServer(Server address, Log log, long now) {
    this.address = address;
    this.log = log;
    basis = new Basis(address, false, false, null, false);
    watchedUntil = now;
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

  /** When its present silence began, as seen by one who asked it at {@code askedAt}. */
  synchronized long silentSince(long askedAt) {
    return isSilent() ? Clock.earlier(silentSince, askedAt) : askedAt;
  }

  /** How long to wait for a reply before asking again. */
  long repeatDelay() {
    return Math.max(MIN_REPEAT_DELAY, roundTrip * 3 / 2 + JITTER_ALLOWANCE);
  }

  synchronized void countQuery() {
    queries++;
  }

  synchronized void countTimeout() {
    timeouts++;
  }

  void replied(long askedAt, long now) {
    Health before;
    synchronized (this) {
      roundTrips[(int) (replies++ % roundTrips.length)] = now - askedAt;
      roundTrip = median((int) Math.min(replies, roundTrips.length));
      lastHeard = now;
      before = health;
      health = Health.UP;
    }
    if (before == Health.DOWN || before == Health.UNREACHABLE) {
      log.infoLater("name server " + address + " is back");
    }
  }

  // The least that half of them do not exceed. Arrays.sort is slow to load for eight numbers.
  private long median(int count) {
    long median = Long.MAX_VALUE;
    for (int i = 0; i < count; i++) {
      int notAbove = 0;
      for (int j = 0; j < count; j++) {
        notAbove += roundTrips[j] <= roundTrips[i] ? 1 : 0;
      }
      median = 2 * notAbove >= count ? Math.min(median, roundTrips[i]) : median;
    }
    return median;
  }

  /** Notes that a query has had no reply. A server that answers others meanwhile is not blamed. */
  void unanswered(long askedAt, long now, long timeout) {
    boolean down;
    synchronized (this) {
      if (health == Health.DOWN || (replies > 0 && Clock.reached(lastHeard, askedAt))) {
        return;
      }
      silentSince = silentSince(askedAt);
      down = now - silentSince >= timeout;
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

  /**
   * Nobody waits long for a silent server that has stand-ins, so if it came back slow nobody would
   * hear it. Returns true to one question at a time, which is to listen for all of {@code timeout}.
   */
  synchronized boolean claimWatch(long now, long timeout) {
    if (!isSilent() || !Clock.reached(now, watchedUntil)) {
      return false;
    }
    watchedUntil = now + timeout;
    return true;
  }

  synchronized boolean takesEdns(long now) {
    return Clock.reached(now, withoutEdnsUntil);
  }

  synchronized void answeredWithEdns() {
    speaksEdns = true;
  }

  /** Notes an answer to a plain query, sent because one with EDNS was rejected or unanswered. */
  synchronized void answeredOnlyWithoutEdns(long now, boolean rejected) {
    if (rejected || !speaksEdns) {
      withoutEdnsUntil = now + WITHOUT_EDNS_MEMORY;
    }
  }

  synchronized ServerStatus status() {
    return new ServerStatus(address, health, roundTrip, queries, timeouts);
  }
}
