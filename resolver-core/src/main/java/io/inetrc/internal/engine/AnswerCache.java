package io.inetrc.internal.engine;

import io.inetrc.internal.cache.Cache;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.engine.Flights.Flight;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Scheduler.Timer;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The answers that one set of settings gave. It decides whether a caller waits: not for a name in
 * use, which is refreshed behind its callers; a little where there is an old entry to fall back on;
 * and otherwise to the end. A reload starts a new one, and lookups under way end in the old one.
 */
final class AnswerCache {
  /** For so long after a failed refresh, callers are spared the wait for another (RFC 8767). */
  private static final long OUTAGE_MEMORY = 30 * Clock.SECOND;

  /** What a retry gets before its caller has the last failure: about one round trip. */
  private static final long RETRY_PATIENCE = 100 * Clock.MILLISECOND;

  final Settings settings;
  final Cache<CachedAnswer> entries;

  private final Parts parts;
  private final Fetcher fetcher;
  private final Flights flights;

  AnswerCache(Settings settings, Parts parts, Fetcher.Successor successor) {
    this.settings = settings;
    this.parts = parts;
    entries = new Cache<>(settings.cacheSize());
    fetcher = new Fetcher(settings, parts, entries, successor);
    flights = new Flights(fetcher, parts);
  }

  /** Blocks. The chain runs on this thread, unless an old entry limits the wait. */
  Served answer(Request request, Trace trace) {
    CachedAnswer entry = entries.get(request.key());
    long now = parts.clock().nanos();
    if (entry != null && isGivenAtOnce(entry, now)) {
      return atOnce(entry, now, trace);
    }
    if (entry != null && entry.lifetime.isUsable(now)) {
      return parts.scheduler().join(freshOrOld(request, entry, trace));
    }
    return fetched(flights.here(request, entry, trace), trace);
  }

  /** Never blocks. The future is the resolver's own, not to be handed out. */
  CompletableFuture<Served> answerLater(Request request, Freshness wish) {
    CachedAnswer entry = entries.get(request.key());
    long now = parts.clock().nanos();
    if (entry != null && !wish.bars(entry, settings, now)) {
      if (wish.prolongs(entry, settings, now) && entry.lifetime.isDue(now)) {
        return CompletableFuture.completedFuture(new Served(entry, false, false));
      }
      boolean outlived = entry.lifetime.failures() == 0 && wish.hasOutlived(entry, settings, now);
      if (!outlived && isGivenAtOnce(entry, now)) {
        return CompletableFuture.completedFuture(atOnce(entry, now, Trace.NONE));
      }
      if (entry.lifetime.isUsable(now)) {
        return freshOrOld(request, entry, Trace.NONE);
      }
    }
    Flight flight = flights.elsewhere(request, entry, Trace.NONE);
    return flight.result.thenApply(fresh -> fetched(fresh, Trace.NONE));
  }

  /** Keeps the name in use as a lookup would, without waiting for anything. */
  void touch(Request request) {
    CachedAnswer entry = entries.get(request.key());
    if (entry == null || !isGivenAtOnce(entry, parts.clock().nanos())) {
      refresh(request, entry);
    }
  }

  /** Drops the entries that match, and what is being fetched for them. Counts the forward ones. */
  int flush(Predicate<Request> requests, Predicate<CachedAnswer> others) {
    fetcher.forgetTripsUnderWay();
    flights.abandon(requests);
    int names = entries.removeIf(each -> !each.request.isReverse() && requests.test(each.request));
    entries.removeIf(each -> requests.test(each.request) || others.test(each));
    return names;
  }

  void inherit(AnswerCache old) {
    for (CachedAnswer entry : old.entries.entries()) {
      fetcher.inherit(entry, old.fetcher);
    }
  }

  /** Whether the caller need not wait. If so, this sees to the entry's refresh. */
  private boolean isGivenAtOnce(CachedAnswer entry, long now) {
    Lifetime life = entry.lifetime;
    boolean failure = entry.answer.failure() != null;
    if (!life.isDue(now)) {
      if (!entry.isQuiet(now) && entry.claimRefresh(settings.prefetch())) {
        entry.refreshPlanned(
            parts.scheduler().at(life.askAt(), () -> refresh(entry.request, entry)));
      }
      return true;
    }
    if (entry.isRefreshing()) {
      return failure || life.isUsable(now) || entry.asOld().isWithinOvertime(now);
    }
    boolean inOutage = life.failures() > 0 && !Clock.reached(now, life.askAt() + OUTAGE_MEMORY);
    if (failure || !life.isUsable(now) || (!inOutage && Clock.reached(now, life.expiresAt()))) {
      return false;
    }
    if (entry.claimRefresh(true)) {
      refresh(entry.request, entry);
    }
    return true;
  }

  private static Served atOnce(CachedAnswer entry, long now, Trace trace) {
    trace.cached(entry.lifetime.expiresAt() - now);
    return new Served(entry, false, entry.isStale(now));
  }

  private Served fetched(CachedAnswer entry, Trace trace) {
    long now = parts.clock().nanos();
    boolean stale = entry.isStale(now);
    if (stale) {
      trace.cached(entry.lifetime.expiresAt() - now);
    }
    return new Served(entry, true, stale);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private CompletableFuture<Served> freshOrOld(Request request, CachedAnswer old, Trace trace) {
    Flight flight = flights.elsewhere(request, old, trace);
    CompletableFuture<Served> result = new CompletableFuture<>();
    long patience = old.answer.failure() == null ? Lifetime.OVERTIME : RETRY_PATIENCE;
    Timer timer =
        parts
            .scheduler()
            .at(flight.startedAt + patience, () -> fallBack(old, flight, result, trace));
    flight.result.whenComplete(
        (fresh, fault) -> {
          timer.cancel();
          if (fault != null) {
            result.completeExceptionally(fault);
          } else if (!result.isDone()) {
            result.complete(fetched(fresh, trace));
          }
        });
    return result;
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void fallBack(
      CachedAnswer old, Flight flight, CompletableFuture<Served> result, Trace trace) {
    long now = parts.clock().nanos();
    boolean outage = old.answer.failure() instanceof Unavailable;
    if (outage || (old.answer.failure() == null && old.lifetime.isUsable(now))) {
      if (old.claimRefresh(true)) {
        flight.result.whenComplete((fresh, fault) -> old.refreshEnded());
      }
      trace.cached(old.lifetime.expiresAt() - now);
      result.complete(new Served(old, true, !outage));
    }
  }

  private void refresh(Request request, @Nullable CachedAnswer entry) {
    if (!parts.scheduler().tryInBackground(() -> refreshHere(request, entry)) && entry != null) {
      entry.refreshEnded();
    }
  }

  private void refreshHere(Request request, @Nullable CachedAnswer entry) {
    try {
      if (entries.peek(request.key()) == entry && !flights.isUnderWay(request)) {
        parts.counters().refreshes.increment();
        flights.here(request, entry, Trace.NONE);
      }
    } finally {
      if (entry != null) {
        entry.refreshEnded();
      }
    }
  }
}
