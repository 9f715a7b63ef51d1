package io.inetrc.it.soak;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.groupingBy;

import io.inetrc.it.soak.Ledger.Reply;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
  /** For so long past its TTL, callers of a name in use keep an answer while it is refreshed. */
  static final int OVERTIME_SECONDS = 1;

  /** A denial of a name in use is asked for again a second later, and that reply awaited. */
  private static final int CONFIRMATION_SECONDS = 1 + OVERTIME_SECONDS;

  /** A lookup's time is 4 s. The rest is for a loaded machine. */
  private static final long HANG = SECONDS.toNanos(40);

  /** Callers may join a fetch whose thread has stored its answer and then lost the processor. */
  private static final long GRACE = MILLISECONDS.toNanos(500);

  /** The least that the resolver waits before it gives up on a family. */
  private static final long SHORTEST_WAIT = MILLISECONDS.toNanos(200);

  private static final List<String> SERVER_TROUBLES =
      List.of("no name server answered", "name server failure", "name server refusing");

  private final Ledger ledger;
  private final Map<Host, Lookup> denials = new ConcurrentHashMap<>();
  private final AtomicReference<Throwable> firstViolation = new AtomicReference<>();
  private final LongAdder lookups = new LongAdder();
  private final LongAdder stale = new LongAdder();
  private final LongAdder lackingAFamily = new LongAdder();
  private final LongAdder denied = new LongAdder();
  private final LongAdder failed = new LongAdder();
  private final LongAdder leftToTheJdk = new LongAdder();
  private final LongAccumulator slowest = new LongAccumulator(Math::max, 0);

  Oracle(Ledger ledger) {
    this.ledger = ledger;
  }

  /** Returns the replies that the answer is made of, one for each family. */
  List<Reply> judge(Lookup lookup) {
    lookups.increment();
    slowest.accumulate(lookup.nanos());
    require(lookup.nanos() < HANG, "it hung", lookup);
    if (lookup.mayBeTheJdks()) {
      leftToTheJdk.increment();
      boolean ours = lookup.failure() == null && lookup.nanos() <= GRACE;
      // In the instant of a switch-on either may answer, so the edition is read once more.
      require(
          !(ours && lookup.stayedIn(Editions.ASIDE) && Editions.inForce() == Editions.ASIDE),
          "the agent answered while it should stand aside",
          lookup);
      return List.of();
    }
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
        replies.add(
            lookup.host().isMerged()
                ? judgeMerged(lookup, family)
                : judgeFamily(lookup, family, 0));
      }
    }
    lackingAFamily.add(isWhole(lookup.host(), replies) ? 0 : 1);
    stale.add(isStale(lookup, replies) ? 1 : 0);
    return replies;
  }

  /** Returns the newest reply. The limit on addresses may have cut the oldest. */
  private Reply judgeMerged(Lookup lookup, List<InetAddress> given) {
    Map<Optional<Reply>, List<InetAddress>> byReply =
        given.stream()
            .collect(groupingBy(address -> Optional.ofNullable(ledger.sourceOf(address))));
    // A family that goes unanswered is borrowed from the last answer, and so lives once more.
    long extraAge = SECONDS.toNanos(Host.MERGE_SECONDS) + allowedAge(lookup);
    return byReply.values().stream()
        .map(part -> judgeFamily(lookup, part, extraAge))
        .max(Comparator.comparingLong(reply -> reply.sentAt - lookup.start()))
        .orElseThrow();
  }

  private Reply judgeFamily(Lookup lookup, List<InetAddress> given, long extraAge) {
    Host host = lookup.host();
    Reply reply = ledger.sourceOf(given.get(0));
    require(reply != null, "no server said this in the last minute", lookup);
    require(reply.host.equals(host), "these are another name's addresses", lookup);
    List<InetAddress> sent = reply.addresses();
    require(
        Set.copyOf(given).size() == given.size()
            && sent.containsAll(given)
            && (host.isMerged() || given.size() == sent.size()),
        "the addresses are not those of one reply",
        lookup);
    require(!host.isOrdered() || given.equals(sent), "the server's order is lost", lookup);

    long firstSeen = reply.firstSeen(lookup.end());
    long age = lookup.start() - firstSeen;
    if (age > allowedAge(lookup) + extraAge) {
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

  /** An answer may date from the edition before. */
  private static long allowedAge(Lookup lookup) {
    int seconds =
        IntStream.rangeClosed(lookup.firstEdition() - 1, lookup.lastEdition())
            .map(
                it -> life(lookup.host(), it) + Math.max(Editions.serveStale(it), OVERTIME_SECONDS))
            .max()
            .orElseThrow();
    return SECONDS.toNanos(seconds + (lookup.host().vanishes() ? CONFIRMATION_SECONDS : 0)) + GRACE;
  }

  private static int life(Host host, int edition) {
    return Math.max(host.ttl(), Editions.minTtl(edition));
  }

  private void judgeFailure(Lookup lookup) {
    if (lookup.host().vanishes() && lookup.failure().contains("no such name")) {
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
    long ttl = SECONDS.toNanos(life(lookup.host(), lookup.lastEdition()));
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
        "%,d lookups: %,d stale, %,d lacking a family, %,d denied, %,d failed, %,d left to the JDK; slowest %,d ms",
        lookups.sum(),
        stale.sum(),
        lackingAFamily.sum(),
        denied.sum(),
        failed.sum(),
        leftToTheJdk.sum(),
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
