package io.inetrc.internal.engine;

import io.inetrc.HostEntry.Source;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.cache.Cache;
import io.inetrc.internal.dns.DnsClient;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Denied;
import io.inetrc.internal.dns.Outcome.Failure;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.engine.Retention.Action;
import io.inetrc.internal.engine.Retention.Verdict;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.DnsSettings;
import io.inetrc.internal.settings.Method;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Makes a trip down the chain, and does to the cache what {@link Retention} says of it. */
final class Fetcher {
  /** As long as the JDK keeps {@code getLocalHost}'s result. */
  private static final long OWN_NAME_SECONDS = 5;

  /** The way to settings that have taken the place of a fetcher's. */
  interface Successor {
    /** Looks at the files, and returns the settings in force. */
    Settings latest();

    /** Looks the name up under those. */
    CachedAnswer fetch(Request request, Trace trace);
  }

  private final Settings settings;
  private final Parts parts;
  private final Cache<CachedAnswer> cache;
  private final Successor successor;
  private final Routes routes;
  private final Chain chain;
  private final AnswerMaker maker;
  private final ReentrantLock landing = new ReentrantLock();
  private final AtomicInteger flushes = new AtomicInteger();

  Fetcher(Settings settings, Parts parts, Cache<CachedAnswer> cache, Successor successor) {
    this.settings = settings;
    this.parts = parts;
    this.cache = cache;
    this.successor = successor;
    routes = new Routes(settings, parts.platform().hostName());
    chain = new Chain(settings, parts);
    maker = new AnswerMaker(settings, parts, routes);
  }

  /** Returns what callers are to be told. {@code seen} is the entry that would not do. */
  CachedAnswer fetch(Request request, @Nullable CachedAnswer seen, long queuedNanos, Trace trace) {
    CachedAnswer old = cache.peek(request.key());
    long now = parts.clock().nanos();
    // A caller may miss just before another's flight lands, and take off just after.
    if (old != null && old != seen && !old.lifetime.isDue(now)) {
      return old;
    }
    Fetch fetch = new Fetch(request, old, now);
    Trip trip = chain.walk(request, routes.of(request), fetch, queuedNanos, trace);
    if (!(trip.outcome() instanceof Found) && fetch.hasMovedOn()) {
      return successor.fetch(request, trace);
    }
    return fetch.land(trip, false, trace);
  }

  /** What they bring may be older than the flush that calls this, so it is not stored. */
  void forgetTripsUnderWay() {
    landing.lock();
    try {
      flushes.incrementAndGet();
    } finally {
      landing.unlock();
    }
  }

  /** Takes over an answer from earlier settings, if these could have given it too. */
  void inherit(CachedAnswer entry, Fetcher earlier) {
    Request request = entry.request;
    Answer answer = entry.answer;
    DnsSettings dns = settings.dns();
    boolean fromDns = answer.source() == Source.DNS;
    if (answer.failure() != null
        || maker.families(request) != earlier.maker.families(request)
        || !routes.of(request).leavesTheProcess()
        || (fromDns
            && !request.isReverse()
            && !DnsClient.isCandidate(answer.askedName(), request.name(), dns))) {
      return;
    }
    boolean sourceRemains =
        routes.of(request).uses(fromDns ? Method.DNS : Method.NATIVE)
            && (!fromDns || dns.allServers().contains(answer.basis().server()));
    long now = parts.clock().nanos();
    Lifetime lifetime = retention(request).afterReload(entry.lifetime, sourceRemains, now);
    if (answer.source() != Source.FILE && lifetime.isUsable(now)) {
      Answer same = answer.with(maker.ordering(request));
      cache.replace(request.key(), null, new CachedAnswer(request, same, lifetime, now, null));
    }
  }

  private Retention retention(Request request) {
    String name = request.name();
    long cap = routes.isOwnName(name) ? OWN_NAME_SECONDS : Long.MAX_VALUE;
    return new Retention(
        settings.minTtl(name),
        Math.min(settings.maxTtl(name), cap),
        Math.min(settings.negativeTtl(), cap),
        settings.serveStale());
  }

  /** One trip, which may land again when a late reply revises it. */
  private final class Fetch implements Chain.Traveller {
    private final Request request;
    private final @Nullable CachedAnswer before;
    private final long startedAt;
    private final int flushesAtStart = flushes.get();
    private @Nullable CachedAnswer stored;
    private List<IpAddress> landed = List.of();
    private long landedAt;
    private boolean revised;
    private boolean movedOn;

    Fetch(Request request, @Nullable CachedAnswer before, long startedAt) {
      this.request = request;
      this.before = before;
      this.startedAt = startedAt;
    }

    @Override
    public Families families() {
      return maker.families(request);
    }

    @Override
    public @Nullable String heldCandidate() {
      return before != null && !Clock.reached(startedAt, before.candidateHoldsUntil)
          ? before.answer.askedName()
          : null;
    }

    @Override
    public boolean wouldKeepOld(Trip trip) {
      return before != null
          && retention(request).decide(before.asOld(), trip, parts.clock().nanos()).action()
              == Action.KEEP;
    }

    @Override
    public boolean hasMovedOn() {
      if (!movedOn) {
        Settings latest = successor.latest();
        movedOn = latest != settings && latest.mayAnswerOtherwise(settings, request.name());
      }
      return movedOn;
    }

    @Override
    public void revised(Trip trip) {
      land(trip, true, Trace.NONE);
    }

    /** Addresses that a revision only repeats are as old as they were. */
    private synchronized long ageFrom(Trip trip) {
      List<IpAddress> addresses =
          trip.outcome() instanceof Found found ? found.addresses() : List.of();
      if (landed.isEmpty() || Collections.disjoint(landed, addresses)) {
        landed = addresses;
        landedAt = parts.clock().nanos();
      }
      return landedAt;
    }

    CachedAnswer land(Trip trip, boolean revision, Trace trace) {
      long now = ageFrom(trip);
      while (true) {
        CachedAnswer old = cache.peek(request.key());
        Verdict verdict = retention(request).decide(old == null ? null : old.asOld(), trip, now);
        CachedAnswer entry = entry(verdict, old, trip, now);
        if (store(old, entry, verdict.action(), revision)) {
          if (verdict.action() != Action.KEEP) {
            trace.lifetime(
                given(trip.outcome()), (entry.lifetime.expiresAt() - now) / Clock.SECOND);
          }
          return trip.cause() == null || entry.answer.failure() == null
              ? entry
              : new CachedAnswer(request, entry.answer, entry.lifetime, now, trip.cause());
        }
      }
    }

    private CachedAnswer entry(Verdict verdict, @Nullable CachedAnswer old, Trip trip, long now) {
      if (old != null && verdict.action() == Action.KEEP) {
        long holds = verdict.lifetime().challenged() ? now : old.candidateHoldsUntil;
        return new CachedAnswer(request, old.answer, verdict.lifetime(), holds, null);
      }
      if (!(trip.outcome() instanceof Found found)) {
        Answer failure = Answer.of((Failure) trip.outcome(), trip.source());
        return new CachedAnswer(request, failure, verdict.lifetime(), now, null);
      }
      Answer previous = old == null ? null : old.answer;
      Answer answer = maker.make(request, found, trip.source(), previous, verdict.borrows());
      long holds = now;
      if (trip.source() == Source.DNS && !request.isReverse()) {
        holds =
            before != null && heldCandidate() != null && trip.candidates().size() == 1
                ? before.candidateHoldsUntil
                : now + retention(request).passedOverNanos(trip.candidates());
      }
      return new CachedAnswer(request, answer, verdict.lifetime(), holds, null);
    }

    /** Returns false if {@code old} is no longer what the cache holds. */
    private boolean store(
        @Nullable CachedAnswer old, CachedAnswer entry, Action action, boolean revision) {
      landing.lock();
      try {
        if (cache.peek(request.key()) != old) {
          return false;
        }
        // A revision can come before the caller's thread has landed what it revises.
        if (flushes.get() != flushesAtStart || (revision ? isOvertakenBy(old) : revised)) {
          return true;
        }
        revised |= revision;
        stored = action == Action.DROP ? null : entry;
        if (stored != null || old != null) {
          cache.replace(request.key(), old, stored);
        }
      } finally {
        landing.unlock();
      }
      if (old != null && !request.isReverse()) {
        logChange(request.name(), old.answer, entry.answer, parts.log());
      }
      return true;
    }

    /** Whether a later trip has brought a firm answer or denial meanwhile, or may have. */
    private boolean isOvertakenBy(@Nullable CachedAnswer current) {
      if (current == null) {
        return stored != null;
      }
      return current != stored
          && current != before
          && isFirm(current.answer)
          && Clock.reached(current.lifetime.bornAt(), startedAt);
    }
  }

  private static boolean isFirm(Answer answer) {
    return answer.failure() instanceof Denied denied
        ? !denied.basis().provisional()
        : answer.failure() == null && !answer.basis().provisional();
  }

  private static long given(Outcome outcome) {
    long ttl =
        outcome instanceof Found found
            ? found.ttl()
            : outcome instanceof Denied denied ? denied.ttl() : Outcome.NO_TTL;
    return ttl == Outcome.NO_TTL ? -1 : ttl;
  }

  private static void logChange(String name, Answer before, Answer after, Log log) {
    if (log.showsInfo()
        && !new HashSet<>(Arrays.asList(before.addresses()))
            .equals(new HashSet<>(Arrays.asList(after.addresses())))) {
      log.infoLater(name + " changed from " + describe(before) + " to " + describe(after));
    }
  }

  private static String describe(Answer answer) {
    return answer.failure() != null ? "no address" : Outcomes.describe(answer.addresses());
  }
}
