package io.inetrc.internal.engine;

import io.inetrc.internal.observe.Trace;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The fetches under way. However many callers want a name, one fetches it and the others wait. */
final class Flights {
  /** One fetch. */
  static final class Flight {
    final CompletableFuture<CachedAnswer> result = new CompletableFuture<>();
    final long startedAt;

    private final Request request;
    private final @Nullable CachedAnswer seen;
    private @Nullable Thread pilot;

    private Flight(Request request, @Nullable CachedAnswer seen, long startedAt) {
      this.request = request;
      this.seen = seen;
      this.startedAt = startedAt;
    }

    private synchronized boolean claim() {
      boolean free = pilot == null;
      pilot = free ? Thread.currentThread() : pilot;
      return free;
    }

    private synchronized boolean isThisThreads() {
      return pilot == Thread.currentThread();
    }
  }

  private final Map<Object, Flight> underWay = new ConcurrentHashMap<>();
  private final Fetcher fetcher;
  private final Parts parts;

  Flights(Fetcher fetcher, Parts parts) {
    this.fetcher = fetcher;
    this.parts = parts;
  }

  boolean isUnderWay(Request request) {
    return underWay.containsKey(request.key());
  }

  /**
   * Fetches on this thread, or waits for whoever is doing so. {@code seen} is what would not do.
   */
  CachedAnswer here(Request request, @Nullable CachedAnswer seen, Trace trace) {
    Flight mine = new Flight(request, seen, parts.clock().nanos());
    Flight flight = Objects.requireNonNullElse(underWay.putIfAbsent(request.key(), mine), mine);
    if (flight.isThisThreads()) {
      // The fetch itself led here, through a log appender or another resolver provider.
      return fetcher.fetch(request, seen, 0, trace);
    }
    // This also takes over a flight that is still queued for a thread.
    fly(flight, trace);
    return parts.scheduler().join(flight.result);
  }

  /** Returns the flight under way, starting one on another thread if there is none. */
  Flight elsewhere(Request request, @Nullable CachedAnswer seen, Trace trace) {
    Flight mine = new Flight(request, seen, parts.clock().nanos());
    Flight other = underWay.putIfAbsent(request.key(), mine);
    if (other != null) {
      return other;
    }
    try {
      parts.scheduler().execute(() -> fly(mine, trace));
    } catch (RuntimeException | Error noThread) {
      crash(mine, noThread);
    }
    return mine;
  }

  /** Those who wait for such a flight get its result, and later callers start another. */
  void abandon(Predicate<Request> unwanted) {
    underWay.values().removeIf(flight -> unwanted.test(flight.request));
  }

  /** Does nothing if another thread has the flight. */
  private void fly(Flight flight, Trace trace) {
    if (!flight.claim()) {
      return;
    }
    CachedAnswer result;
    try {
      long queued = parts.clock().nanos() - flight.startedAt;
      result = fetcher.fetch(flight.request, flight.seen, queued, trace);
    } catch (RuntimeException | Error fault) {
      crash(flight, fault);
      return;
    }
    underWay.remove(flight.request.key(), flight);
    flight.result.complete(result);
  }

  private void crash(Flight flight, Throwable fault) {
    underWay.remove(flight.request.key(), flight);
    flight.result.completeExceptionally(fault);
  }
}
