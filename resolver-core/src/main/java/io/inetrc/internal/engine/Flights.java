package io.inetrc.internal.engine;

import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.support.Uninterruptibly;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The fetches under way. However many callers want a name, one fetches it and the others wait. */
final class Flights {

  /** One fetch. */
  static final class Flight {
    final CompletableFuture<Answer> answer = new CompletableFuture<>();
    final long startedAt;
    private final AtomicReference<@Nullable Thread> pilot = new AtomicReference<>();

    private Flight(long startedAt) {
      this.startedAt = startedAt;
    }
  }

  /** Makes the trip. Time spent waiting for a thread counts against its deadline. */
  interface Fetch {
    Answer run(Request request, long queuedNanos, Trace trace);
  }

  private final Map<Object, Flight> underWay = new ConcurrentHashMap<>();
  private final Fetch fetch;
  private final Parts parts;

  Flights(Fetch fetch, Parts parts) {
    this.fetch = fetch;
    this.parts = parts;
  }

  boolean isUnderWay(Request request) {
    return underWay.containsKey(request.key());
  }

  /** Fetches on this thread, or waits for whoever is doing so. */
  Answer here(Request request, Trace trace) {
    Flight mine = new Flight(parts.clock().nanos());
    Flight flight = Objects.requireNonNullElse(underWay.putIfAbsent(request.key(), mine), mine);
    if (flight.pilot.get() == Thread.currentThread()) {
      // The fetch itself led here, through a log appender or another resolver provider.
      return fetch.run(request, 0, trace);
    }
    // This also takes over a flight that is still queued for a thread.
    fly(flight, request, trace);
    return Uninterruptibly.join(flight.answer);
  }

  /** Returns the flight under way, starting one on another thread if there is none. */
  Flight elsewhere(Request request, Trace trace) {
    Flight mine = new Flight(parts.clock().nanos());
    Flight other = underWay.putIfAbsent(request.key(), mine);
    if (other != null) {
      return other;
    }
    try {
      parts.scheduler().execute(() -> fly(mine, request, trace));
    } catch (RuntimeException | Error noThread) {
      crash(mine, request, noThread);
    }
    return mine;
  }

  /** Does nothing if another thread has the flight. */
  private void fly(Flight flight, Request request, Trace trace) {
    if (!flight.pilot.compareAndSet(null, Thread.currentThread())) {
      return;
    }
    Answer answer;
    try {
      answer = fetch.run(request, parts.clock().nanos() - flight.startedAt, trace);
    } catch (RuntimeException | Error fault) {
      crash(flight, request, fault);
      return;
    }
    underWay.remove(request.key(), flight);
    flight.answer.complete(answer);
  }

  private void crash(Flight flight, Request request, Throwable fault) {
    underWay.remove(request.key(), flight);
    flight.answer.completeExceptionally(fault);
  }
}
