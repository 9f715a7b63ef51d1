package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.HostEntry.Source;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Basis;
import io.inetrc.internal.dns.Outcome.Denied;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Outcome.Trouble;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.support.Clock;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The one place that decides how long an answer lives and what may end it. The old answer is better
 * than none and none is better than a wrong one, so only the word of the source that gave an answer
 * ends it early. Every method is pure.
 *
 * <p>The components are the terms for one name, in seconds.
 */
record Retention(long minTtl, long maxTtl, long negativeTtl, long serveStale) {
  /** How long a word that may not stand is left before it is asked for again. */
  private static final long SECOND_LOOK = Clock.SECOND;

  /** A failure so long after the last one begins a new run. */
  private static final long END_OF_RUN = 60 * Clock.SECOND;

  enum Action {
    /** The old answer stays, with a new lifetime. */
    KEEP,
    /** The trip's outcome takes its place, be it a find or a failure. */
    REPLACE,
    /** The caller gets the trip's failure, and nothing stays. */
    DROP
  }

  /**
   * What to do, and until when.
   *
   * @param borrows whether the new answer takes over the old one's addresses of its missing family
   */
  record Verdict(Action action, Lifetime lifetime, boolean borrows) {}

  /** What the cache holds for a name. */
  record Old(Answer answer, Lifetime lifetime, boolean inUse) {
    /** Not for an answer that lacks a family, which may hold borrowed addresses. */
    boolean isWithinOvertime(long now) {
      return answer.basis().missing() == null && lifetime.isWithinOvertime(now);
    }
  }

  Verdict decide(@Nullable Old old, Trip trip, long now) {
    boolean hasAnswer =
        old != null
            && old.answer.failure() == null
            && (old.lifetime.isUsable(now) || (old.inUse && old.isWithinOvertime(now)));
    if (old != null && hasAnswer) {
      Lifetime kept = keep(old, trip.wordOn(old.answer), trip.outcome(), now);
      if (kept != null && kept.isUsable(now)) {
        return new Verdict(Action.KEEP, kept, false);
      }
    }
    if (trip.outcome() instanceof Found found) {
      return replace(hasAnswer ? old : null, found, trip.source(), now);
    }
    // A denial that ends an answer unconfirmed is believed no longer than a first failure.
    boolean sudden = old != null && hasAnswer && !old.lifetime.challenged();
    int failures = old == null || hasAnswer ? 1 : failuresAfter(old.lifetime, now);
    Lifetime lifetime = remember(trip.outcome(), sudden, failures, now);
    return new Verdict(lifetime.isUsable(now) ? Action.REPLACE : Action.DROP, lifetime, false);
  }

  /** Returns the old answer's new lifetime, or null if it has ended. */
  private @Nullable Lifetime keep(Old old, Outcome word, Outcome outcome, long now) {
    Answer answer = old.answer;
    Lifetime life = old.lifetime;
    if (word instanceof Unavailable none) {
      // Docker passes on names that it no longer knows, and gives their addresses to others.
      if (answer.basis().container() && none.trouble().isErrorReply()) {
        return null;
      }
      return bridge(life, none.trouble() == Trouble.UNCLEAR, now);
    }
    Basis basis = word instanceof Found found ? found.basis() : ((Denied) word).basis();
    boolean byAnother = !Objects.equals(basis.server(), answer.basis().server());
    if (word instanceof Denied && answer.has(basis.missing())) {
      return bridge(life, false, now);
    }
    if (word instanceof Denied && basis.standIn() && byAnother) {
      return bridge(life, true, now);
    }
    if (outcome instanceof Found found
        && found.basis().provisional()
        && !answer.basis().provisional()
        && !hasTheSameSource(answer, found)) {
      return secondLook(life, unclearUntil(life), life.challenged(), now);
    }
    boolean denied = !(word instanceof Found found) || losesAFamily(answer, found);
    if (denied && life.challenged() && !life.isDue(now)) {
      return life;
    }
    if (denied && old.inUse && !life.challenged()) {
      return secondLook(life, Clock.later(now + SECOND_LOOK, unclearUntil(life)), true, now);
    }
    return null;
  }

  private static boolean hasTheSameSource(Answer old, Found found) {
    return Objects.equals(found.basis().server(), old.basis().server())
        && found.askedName().equalsIgnoreCase(old.askedName());
  }

  private static boolean losesAFamily(Answer old, Found found) {
    boolean ipv4 = found.basis().missing() == Family.INET || !old.has(Family.INET);
    boolean ipv6 = found.basis().missing() == Family.INET6 || !old.has(Family.INET6);
    for (IpAddress address : found.addresses()) {
      ipv4 |= address.family() == Family.INET;
      ipv6 |= address.family() == Family.INET6;
    }
    return !found.addresses().isEmpty() && !(ipv4 && ipv6);
  }

  /** Through an outage. What may as well be a denial gets no more than the JDK's cache would. */
  private Lifetime bridge(Lifetime life, boolean unclear, long now) {
    long until = unclear ? unclearUntil(life) : life.usableUntil();
    int failures = failuresAfter(life, now);
    long askAt = Clock.earlier(now + Math.max(SECOND_LOOK, pause(failures)), until);
    return new Lifetime(
        life.bornAt(), now, askAt, life.expiresAt(), until, failures, life.challenged());
  }

  private static Lifetime secondLook(Lifetime life, long until, boolean challenged, long now) {
    long askAt = Clock.earlier(now + SECOND_LOOK, until);
    return new Lifetime(life.bornAt(), now, askAt, life.expiresAt(), until, 0, challenged);
  }

  private long unclearUntil(Lifetime life) {
    return Clock.earlier(life.usableUntil(), life.expiresAt() + nanos(maxTtl));
  }

  private Verdict replace(@Nullable Old old, Found found, Source source, long now) {
    long life = nanos(Math.min(Math.max(found.ttl(), floor(found.basis())), maxTtl));
    // Once a stand-in has been left unopposed, it need not prove itself at every refresh.
    if (found.basis().provisional()
        && (old == null
            || old.answer.basis().provisional()
            || !hasTheSameSource(old.answer, found))) {
      life = Math.min(life, SECOND_LOOK);
    }
    long expiresAt = now + life;
    if (source == Source.FILE || source == Source.LITERAL) {
      return new Verdict(Action.REPLACE, unrefreshed(now, expiresAt, expiresAt, 0), false);
    }
    long until = maxTtl == 0 ? expiresAt : expiresAt + nanos(serveStale);
    Family missing = found.basis().missing();
    boolean borrows =
        old != null
            && old.lifetime.isUsable(now)
            && old.answer.has(missing)
            && old.answer.canonicalName().equalsIgnoreCase(found.canonicalName());
    if (old != null && borrows) {
      until = Clock.earlier(until, old.lifetime.usableUntil());
      expiresAt = Clock.earlier(until, expiresAt);
    }
    boolean newlyMissing = missing != null && (old == null || old.answer.basis().missing() == null);
    long halfway = Clock.earlier(now + Math.max(life / 2, SECOND_LOOK), expiresAt);
    long askAt = newlyMissing ? halfway : expiresAt;
    Lifetime lifetime =
        new Lifetime(now, Clock.earlier(now + life / 4, askAt), askAt, expiresAt, until, 0, false);
    return new Verdict(Action.REPLACE, lifetime, borrows);
  }

  /** The floor must not keep a server that has come back from being heard. A pin is a pin. */
  private long floor(Basis basis) {
    return basis.standIn() && minTtl < Integer.MAX_VALUE ? Math.min(minTtl, 1) : minTtl;
  }

  /** A firm denial holds for its SOA's time (RFC 2308), and all else ever longer (RFC 9520). */
  private Lifetime remember(Outcome failure, boolean sudden, int failures, long now) {
    long askAt = now + pause(failures);
    if (failure instanceof Denied denied) {
      long end = now + nanos(Math.min(Math.max(denied.ttl(), Math.min(minTtl, 1)), negativeTtl));
      boolean firm = !sudden && !denied.basis().provisional() && denied.basis().missing() == null;
      end = firm ? end : Clock.earlier(end, askAt);
      return unrefreshed(now, end, end, firm ? 0 : failures);
    }
    if (failure instanceof Unavailable none && none.trouble() == Trouble.NOT_ASKED) {
      return unrefreshed(now, now, now, 0);
    }
    long inUseFrom = now + pause(failures) / 4;
    return new Lifetime(now, inUseFrom, askAt, askAt, now + nanos(negativeTtl), failures, false);
  }

  private static Lifetime unrefreshed(long now, long expiresAt, long until, int failures) {
    return new Lifetime(now, expiresAt, expiresAt, expiresAt, until, failures, false);
  }

  private static int failuresAfter(Lifetime life, long now) {
    return Clock.reached(now, life.askAt() + END_OF_RUN) ? 1 : Math.min(life.failures() + 1, 30);
  }

  private long pause(int failures) {
    return nanos(Math.min(1L << (failures - 1), negativeTtl));
  }

  /**
   * An answer from other settings is due at once, but still bridges an outage: an edit in the
   * middle of one must not cost it. If its server is no longer asked, it is as good as unclear.
   */
  Lifetime afterReload(Lifetime life, boolean sourceRemains, long now) {
    long end = Clock.earlier(life.expiresAt(), now);
    long bridged = maxTtl == 0 ? 0 : sourceRemains ? serveStale : Math.min(serveStale, maxTtl);
    long until = Clock.earlier(life.usableUntil(), end + nanos(bridged));
    return new Lifetime(life.bornAt(), end, end, end, until, 0, life.challenged());
  }

  /** For how long the candidates before the one that was found need not be asked again. */
  long passedOverNanos(Map<String, Outcome> candidates) {
    long seconds = candidates.size() < 2 ? 0 : maxTtl;
    for (Outcome outcome : candidates.values()) {
      if (outcome instanceof Denied denied) {
        long believed =
            denied.basis().provisional() ? 0 : Math.max(denied.ttl(), floor(denied.basis()));
        seconds = Math.min(seconds, believed);
      } else if (outcome instanceof Unavailable) {
        seconds = Math.min(seconds, negativeTtl);
      }
    }
    return nanos(seconds);
  }

  private static long nanos(long seconds) {
    return seconds * Clock.SECOND;
  }
}
