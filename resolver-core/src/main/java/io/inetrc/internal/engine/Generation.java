package io.inetrc.internal.engine;

import io.inetrc.HostEntry.Source;
import io.inetrc.internal.cache.Cache;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.engine.Flights.Flight;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.Method;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Scheduler.Timer;
import io.inetrc.internal.support.Uninterruptibly;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One set of settings with the answers that they gave: decides between a cached, a fetched and a
 * stale answer. A reload starts a new generation, and lookups under way end in the old one.
 */
final class Generation {
  /** How long a caller waits for a fresh answer when there is a stale one (RFC 8767). */
  private static final long STALE_PATIENCE = Clock.SECOND;

  final Settings settings;
  final Cache<CachedAnswer> cache;
  final Chain chain;
  private final Parts parts;
  private final Answers answers;
  private final Fetcher fetcher;
  private final Flights flights;

  Generation(Settings settings, Parts parts) {
    this.settings = settings;
    this.parts = parts;
    cache = new Cache<>(settings.cacheSize());
    answers = new Answers(settings, parts);
    chain = new Chain(settings, parts);
    fetcher = new Fetcher(chain, answers, cache, parts);
    flights = new Flights(this::fetchUnlessJustDone, parts);
  }

  /** Blocks. The chain runs on this thread, unless a stale answer limits the wait. */
  Answer answer(Request request, Trace trace) {
    CompletableFuture<Answer> cached = fromCache(request, trace);
    if (cached != null) {
      return Uninterruptibly.join(cached);
    }
    parts.counters().misses.increment();
    return flights.here(request, trace);
  }

  /** Never blocks. The future is the resolver's own, not to be handed out. */
  CompletableFuture<Answer> answerLater(Request request) {
    CompletableFuture<Answer> cached = fromCache(request, Trace.NONE);
    if (cached != null) {
      return cached;
    }
    parts.counters().misses.increment();
    return flights.elsewhere(request, Trace.NONE).answer;
  }

  /**
   * Keeps another generation's DNS answers as stale ones, if the same servers would be asked the
   * same. An edit in the middle of an outage must not cost the answers that bridge it.
   */
  void inheritStale(Generation old) {
    if (!settings.dns().equals(old.settings.dns()) || !settings.lookup().contains(Method.DNS)) {
      return;
    }
    long now = parts.clock().nanos();
    for (CachedAnswer entry : old.cache.entries()) {
      Answer answer = entry.answer;
      Request request = entry.request;
      Lifetime lifetime = answer.lifetime().expired(now, settings.serveStale());
      if (answer.source() == Source.DNS
          && lifetime.isUsable(now)
          && answers.families(request) == old.answers.families(request)) {
        Answer stale = answer.with(answers.ordering(request), lifetime);
        cache.replace(request.key(), null, new CachedAnswer(request, stale));
      }
    }
  }

  private @Nullable CompletableFuture<Answer> fromCache(Request request, Trace trace) {
    CachedAnswer entry = cache.get(request.key());
    long now = parts.clock().nanos();
    if (entry == null || !entry.answer.lifetime().isUsable(now)) {
      return null;
    }
    Lifetime lifetime = entry.answer.lifetime();
    if (lifetime.isFresh(now)) {
      parts.counters().hits.increment();
      trace.cached(lifetime.expiresAt() - now);
      if (!entry.isQuiet(now) && entry.claimRefresh(now)) {
        entry.refreshPlanned(parts.scheduler().at(lifetime.refreshAt(), () -> refresh(entry)));
      }
      return CompletableFuture.completedFuture(entry.answer);
    }
    if (entry.isTroubled(now)) {
      if (entry.claimRetry(now)) {
        refresh(entry);
      }
      return CompletableFuture.completedFuture(count(entry, entry.answer, trace));
    }
    return freshOrStale(entry, trace).thenApply(answer -> count(entry, answer, trace));
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private CompletableFuture<Answer> freshOrStale(CachedAnswer entry, Trace trace) {
    Flight flight = flights.elsewhere(entry.request, trace);
    CompletableFuture<Answer> result = new CompletableFuture<>();
    Timer patience =
        parts.scheduler().at(flight.startedAt + STALE_PATIENCE, () -> fallBack(entry, result));
    flight.answer.whenComplete(
        (fresh, fault) -> {
          patience.cancel();
          if (fault != null) {
            result.completeExceptionally(fault);
            return;
          }
          Failed failure = fresh.failure();
          if (failure != null && !failure.isDenial()) {
            fallBack(entry, result);
          }
          result.complete(fresh);
        });
    return result;
  }

  private void fallBack(CachedAnswer entry, CompletableFuture<Answer> result) {
    long now = parts.clock().nanos();
    if (entry.answer.lifetime().isUsable(now)) {
      entry.troubled(now);
      result.complete(entry.answer);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private Answer count(CachedAnswer expired, Answer given, Trace trace) {
    if (given != expired.answer) {
      parts.counters().misses.increment();
      return given;
    }
    String name = expired.request.name();
    long overdue = parts.clock().nanos() - given.lifetime().expiresAt();
    parts.counters().staleAnswers.increment();
    trace.cached(-overdue);
    parts.events().staleAnswer(name, overdue);
    parts.log().warnSparingly("stale", "no fresh answer for " + name + "; using the last one");
    return given;
  }

  private void refresh(CachedAnswer entry) {
    if (flights.isUnderWay(entry.request)) {
      return;
    }
    if (!parts.scheduler().tryInBackground(() -> refreshHere(entry))) {
      entry.refreshMissed(parts.clock().nanos());
    }
  }

  private void refreshHere(CachedAnswer entry) {
    if (cache.peek(entry.request.key()) != entry) {
      return;
    }
    parts.counters().refreshes.increment();
    if (flights.here(entry.request, Trace.NONE).failure() != null) {
      entry.refreshMissed(parts.clock().nanos());
    }
  }

  // A caller may miss just before another's flight lands, and take off just after.
  private Answer fetchUnlessJustDone(Request request, long queuedNanos, Trace trace) {
    CachedAnswer entry = cache.peek(request.key());
    long now = parts.clock().nanos();
    return entry != null && !Clock.reached(now, entry.answer.lifetime().refreshAt())
        ? entry.answer
        : fetcher.fetch(request, queuedNanos, trace);
  }
}
