package io.inetrc.internal.engine;

import io.inetrc.HostEntry;
import io.inetrc.LookupException;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome.Failure;
import io.inetrc.internal.observe.Counters;
import io.inetrc.internal.order.FailedAddresses;
import io.inetrc.internal.order.Ordering;
import io.inetrc.internal.settings.Server;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** Hands a caller what it was served, in a copy and an order of its own, and accounts for that. */
final class Delivery {
  private final Parts parts;
  private final FailedAddresses failedAddresses;

  Delivery(Parts parts, FailedAddresses failedAddresses) {
    this.parts = parts;
    this.failedAddresses = failedAddresses;
  }

  /** {@code start} is when the caller asked. */
  InetAddress[] addresses(Request request, Served served, boolean ordered, long start)
      throws LookupException {
    Answer answer = served.entry().answer;
    long nanos = parts.clock().nanos() - start;
    count(request, served, nanos);
    Failure failure = answer.failure();
    if (failure != null) {
      LookupException exception =
          Outcomes.exception(request.spelled(), failure, served.entry().cause);
      String message = String.valueOf(exception.getMessage());
      parts.counters().failed(failure.reason());
      parts.events().failure(request.spelled(), failure.reason(), message);
      debug(message, served, nanos);
      throw exception;
    }
    InetAddress[] addresses = answer.addresses().clone();
    if (request.isRespelled()) {
      for (int i = 0; i < addresses.length; i++) {
        addresses[i] = AnswerMaker.named(request.spelled(), IpAddress.of(addresses[i]));
      }
    }
    (ordered ? answer.ordering() : Ordering.FIXED)
        .apply(request.name(), addresses, answer.layout(), failedAddresses);
    if (parts.log().showsDebug()) {
      String result = request.isReverse() ? answer.canonicalName() : Outcomes.describe(addresses);
      debug(request.spelled() + " is " + result, served, nanos);
    }
    return addresses;
  }

  HostEntry hostEntry(Request request, Served served, long start) throws LookupException {
    InetAddress[] addresses = addresses(request, served, true, start);
    Answer answer = served.entry().answer;
    long left = served.entry().lifetime.expiresAt() - parts.clock().nanos();
    return new HostEntry(
        answer.canonicalName(),
        answer.aliases(),
        IpAddress.of(addresses[0]).family(),
        List.of(addresses),
        Duration.ofNanos(Math.max(0, left)),
        answer.source());
  }

  private void count(Request request, Served served, long nanos) {
    Counters counters = parts.counters();
    if (!request.isReverse()) {
      (served.stale() ? counters.staleAnswers : served.waited() ? counters.misses : counters.hits)
          .increment();
      if (served.waited()) {
        counters.latency.add(nanos);
      }
    }
    if (served.stale()) {
      String name = request.name();
      parts.events().staleAnswer(name, parts.clock().nanos() - served.entry().lifetime.expiresAt());
      parts.log().warnSparingly("stale", "no fresh answer for " + name + "; using the last one");
    }
  }

  private void debug(String result, Served served, long nanos) {
    if (parts.log().showsDebug()) {
      Answer answer = served.entry().answer;
      Server server = answer.basis().server();
      String source = answer.source().name().toLowerCase(Locale.ROOT);
      String from = server == null ? source : source + " " + server;
      double millis = Math.round(nanos / 1e4) / 100.0;
      parts.log().debug(result + " [" + served.word() + ", " + from + ", " + millis + " ms]");
    }
  }
}
