package io.inetrc.it.soak;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.inetrc.it.soak.Ledger.Reply;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;

/**
 * Judges every lookup against the ledger. An answer's age counts from when a caller first had it to
 * when this caller asked, so a slow machine can make an answer look younger, but never older.
 */
final class Oracle {
  /** A lookup's deadline is 2 s. The rest is for a loaded machine. */
  private static final long HANG = SECONDS.toNanos(40);

  /** Callers may join a fetch whose thread has stored its answer and then lost the processor. */
  private static final long GRACE = MILLISECONDS.toNanos(500);

  /** The least that the resolver waits before it gives up on a family. */
  private static final long SHORTEST_WAIT = MILLISECONDS.toNanos(200);

  private static final List<String> SERVER_TROUBLES =
      List.of(": no name server answered", ": name server failure", ": name server refusing");

  private final Ledger ledger;
  private final Map<Host, Lookup> denials = new ConcurrentHashMap<>();
  private final AtomicReference<Throwable> firstViolation = new AtomicReference<>();
  private final LongAdder lookups = new LongAdder();
  private final LongAdder stale = new LongAdder();
  private final LongAdder lackingAFamily = new LongAdder();
  private final LongAdder denied = new LongAdder();
  private final LongAdder failed = new LongAdder();
  private final LongAccumulator slowest = new LongAccumulator(Math::max, 0);

  Oracle(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Returns the replies that the answer is made of, one for each family. */
  List<Reply> judge(Lookup lookup) {
    lookups.increment();
    slowest.accumulate(lookup.nanos());
    require(lookup.nanos() < HANG, "it hung", lookup);
    require(lookup.firstEdition() <= lookup.lastEdition(), "an old inetrc came back", lookup);
    if (lookup.failure() != null) {
      judgeFailure(lookup);
      return List.of();
    }
    List<InetAddress> all = lookup.addresses();
    require(!all.isEmpty(), "the answer is empty", lookup);
    require(
        all.stream().allMatch(address -> address.getHostName().equals(lookup.spelling())),
        "an address has another name",
        lookup);
    int split = (int) all.stream().takeWhile(Inet4Address.class::isInstance).count();
    List<Reply> replies = new ArrayList<>();
    for (List<InetAddress> family :
        List.of(all.subList(0, split), all.subList(split, all.size()))) {
      if (!family.isEmpty()) {
        replies.add(judgeFamily(lookup, family));
      }
    }
    lackingAFamily.add(isWhole(lookup.host(), replies) ? 0 : 1);
    stale.add(isStale(lookup, replies) ? 1 : 0);
    return replies;
  }

  private Reply judgeFamily(Lookup lookup, List<InetAddress> given) {
    Host host = lookup.host();
    Reply reply = ledger.sourceOf(given.get(0));
    require(reply != null, "no server said this in the last minute", lookup);
    require(reply.host.equals(host), "these are another name's addresses", lookup);
    List<InetAddress> sent = reply.addresses();
    require(
        given.size() == sent.size() && Set.copyOf(given).containsAll(sent),
        "the addresses are not those of one reply",
        lookup);
    require(!host.isOrdered() || given.equals(sent), "the server's order is lost", lookup);

    long firstSeen = reply.firstSeen(lookup.end());
    long age = lookup.start() - firstSeen;
    if (age > allowedAge(lookup)) {
      throw violation("the answer is " + NANOSECONDS.toMillis(age) + " ms old", lookup);
    }
    Lookup denial = denials.get(host);
    boolean deniedSince =
        denial != null
            && denial.stayedIn(lookup.firstEdition())
            && lookup.stayedIn(denial.firstEdition())
            && denial.start() - firstSeen > GRACE
            && lookup.start() - denial.end() > 0;
    require(!deniedSince, "the answer has outlived an NXDOMAIN", lookup);
    return reply;
  }

  /** With a TTL of 0, an answer is only for those who were already waiting. */
  private static long allowedAge(Lookup lookup) {
    int ttl = lookup.host().ttl();
    int serveStale =
        IntStream.rangeClosed(lookup.firstEdition(), lookup.lastEdition())
            .map(Editions::serveStale)
            .max()
            .orElseThrow();
    return ttl == 0 ? 0 : SECONDS.toNanos(ttl + serveStale) + GRACE;
  }

  private void judgeFailure(Lookup lookup) {
    if (lookup.host().vanishes() && lookup.failure().contains(": no such name")) {
      denied.increment();
      denials.put(lookup.host(), lookup);
    } else {
      failed.increment();
      require(
          SERVER_TROUBLES.stream().anyMatch(lookup.failure()::contains),
          "the failure blames something other than the servers",
          lookup);
    }
  }

  boolean isWholeAndNewer(Host host, long moment) {
    List<Reply> replies = judge(Lookup.of(host, host.name()));
    return isWhole(host, replies) && replies.stream().allMatch(reply -> reply.sentAt - moment > 0);
  }

  /** For healthy servers: only a wait for them excuses a failure, or a stale or partial answer. */
  void checkFreshUnlessSlow(Host host) {
    Lookup lookup = Lookup.of(host, host.name());
    List<Reply> replies = judge(lookup);
    boolean perfect = isWhole(host, replies) && !isStale(lookup, replies);
    require(perfect || lookup.nanos() > SHORTEST_WAIT, "healthy servers were not heard", lookup);
  }

  private static boolean isWhole(Host host, List<Reply> replies) {
    return replies.size() == (host.hasIpv6() ? 2 : 1);
  }

  private static boolean isStale(Lookup lookup, List<Reply> replies) {
    long ttl = SECONDS.toNanos(lookup.host().ttl());
    return replies.stream().anyMatch(reply -> lookup.start() - reply.firstSeen(lookup.end()) > ttl);
  }

  /** Keeps what went wrong on another thread for {@link #verdict}. */
  void report(Throwable violation) {
    firstViolation.compareAndSet(null, violation);
  }

  void verdict() {
    if (firstViolation.get() != null) {
      throw new AssertionError("after " + tally(), firstViolation.get());
    }
  }

  String tally() {
    return String.format(
        Locale.ROOT,
        "%,d lookups: %,d stale, %,d lacking a family, %,d denied, %,d failed; slowest %,d ms",
        lookups.sum(),
        stale.sum(),
        lackingAFamily.sum(),
        denied.sum(),
        failed.sum(),
        NANOSECONDS.toMillis(slowest.get()));
  }

  static void require(boolean condition, String otherwise, Lookup lookup) {
    if (!condition) {
      throw violation(otherwise, lookup);
    }
  }

  private static AssertionError violation(String what, Lookup lookup) {
    return new AssertionError(what + ": " + lookup);
  }
}
