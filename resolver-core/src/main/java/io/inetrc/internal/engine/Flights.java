package io.inetrc.internal.engine;

import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.support.Uninterruptibly;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The fetches under way. However many callers want a name, one fetches it and the others wait. */
final class Flights {

  /** One fetch. */
  static final class Flight {
    final CompletableFuture<Answer> answer = new CompletableFuture<>();
    final long startedAt;
    private volatile @Nullable Thread pilot;

    private Flight(long startedAt) {
      this.startedAt = startedAt;
    }
  }

  private final Map<Object, Flight> underWay = new ConcurrentHashMap<>();
  private final BiFunction<Request, Trace, Answer> fetch;
  private final Parts parts;

  Flights(BiFunction<Request, Trace, Answer> fetch, Parts parts) {
    this.fetch = fetch;
    this.parts = parts;
  }

  boolean isUnderWay(Request request) {
    return underWay.containsKey(request.key());
  }

  /** Fetches on this thread, or waits for whoever is doing so. */
  Answer here(Request request, Trace trace) {
    Flight mine = new Flight(parts.clock().nanos());
    Flight other = underWay.putIfAbsent(request.key(), mine);
    if (other == null) {
      fly(mine, request, trace);
      return mine.answer.join();
    }
    // The fetch itself led here, through a log appender or another resolver provider.
    return other.pilot == Thread.currentThread()
        ? fetch.apply(request, trace)
        : Uninterruptibly.join(other.answer);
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

  private void fly(Flight flight, Request request, Trace trace) {
    flight.pilot = Thread.currentThread();
    Answer answer;
    try {
      answer = fetch.apply(request, trace);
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
