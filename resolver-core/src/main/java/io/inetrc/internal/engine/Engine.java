package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.HostEntry;
import io.inetrc.LookupException;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.DnsClient;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.engine.Status.CachedName;
import io.inetrc.internal.observe.Counters;
import io.inetrc.internal.observe.LookupEvents;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.order.FailedAddresses;
import io.inetrc.internal.order.Ordering;
import io.inetrc.internal.order.Orderings;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.settings.SettingsWatcher;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import io.inetrc.internal.support.Scheduler;
import io.inetrc.internal.support.ThreadScheduler;
import io.inetrc.internal.transport.Network;
import io.inetrc.internal.transport.SocketNetwork;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * The resolver. It takes names, not address literals. Each caller gets an array of its own, whose
 * addresses carry the name as it was spelled. A null family means those that the JVM uses.
 */
public final class Engine implements AutoCloseable {
  private final Clock clock;
  private final Log log;
  private final Counters counters = new Counters();
  private final FailedAddresses failedAddresses;
  private final Network network;
  private final Parts parts;
  private final Housekeeper housekeeper;

  /** Reads the system's files. No thread starts until the first lookup. */
  public Engine(
      Inetrc inetrc, SystemDefaults defaults, Platform platform, Clock clock, LookupEvents events) {
    this(inetrc, defaults, platform, clock, events, new Log(inetrc.log(), clock));
    inetrc.warnings().forEach(log::warn);
  }

  /** For an owner who has a log already, and has written the inetrc's own warnings to it. */
  public Engine(
      Inetrc inetrc,
      SystemDefaults defaults,
      Platform platform,
      Clock clock,
      LookupEvents events,
      Log log) {
    this(
        inetrc,
        defaults,
        platform,
        clock,
        events,
        log,
        new ThreadScheduler(clock, log),
        new SocketNetwork(clock));
  }

  Engine(
      Inetrc inetrc,
      SystemDefaults defaults,
      Platform platform,
      Clock clock,
      LookupEvents events,
      Log log,
      Scheduler scheduler,
      Network network) {
    this.clock = clock;
    this.log = log;
    this.network = network;
    failedAddresses = new FailedAddresses(clock);
    DnsClient dns = new DnsClient(network, clock, scheduler, log);
    parts = new Parts(platform, dns, new Orderings(), clock, scheduler, log, counters, events);
    housekeeper =
        new Housekeeper(new SettingsWatcher(inetrc, defaults), defaults, parts, failedAddresses);
  }

  public InetAddress[] addresses(String name) throws LookupException {
    // First, because the processor finishes every earlier load before it reads the clock.
    long now = clock.nanos();
    CachedAnswer entry = housekeeper.current().cache.get(name);
    if (entry != null && entry.isQuiet(now)) {
      counters.hits.increment();
      return deliver(name, false, entry.answer, entry.answer.ordering());
    }
    return addresses(name, null, Trace.NONE);
  }

  public InetAddress[] addresses(String name, @Nullable Family family) throws LookupException {
    return family == null ? addresses(name) : addresses(name, family, Trace.NONE);
  }

  public InetAddress[] addresses(String name, @Nullable Family family, Trace trace)
      throws LookupException {
    Request request = Request.of(name, family);
    return deliver(request, answer(request, trace));
  }

  private Answer answer(Request request, Trace trace) {
    Generation generation = generation();
    Answer answer = generation.answer(request, trace);
    if (answer.failure() == null && trace != Trace.NONE) {
      boolean fixed = answer.ordering() == Ordering.FIXED;
      trace.order(
          answer.ordering().order(),
          fixed ? null : generation.settings.orderPattern(request.spelled()));
    }
    return answer;
  }

  /** The addresses as they came, for callers that take the first one for the host's identity. */
  public InetAddress[] addressesUnordered(String name) throws LookupException {
    Request request = Request.of(name, null);
    return deliver(
        name, request.isRespelled(), generation().answer(request, Trace.NONE), Ordering.FIXED);
  }

  /**
   * Never blocks. A hit is complete on return; a miss completes on one of the resolver's threads.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  public CompletableFuture<InetAddress[]> addressesAsync(String name, @Nullable Family family) {
    Request request = Request.of(name, family);
    CompletableFuture<Answer> answer = generation().answerLater(request);
    CompletableFuture<InetAddress[]> result = new CompletableFuture<>();
    Runnable handOver =
        () -> {
          try {
            result.complete(deliver(request, answer.join()));
          } catch (LookupException | RuntimeException e) {
            result.completeExceptionally(e);
          }
        };
    if (answer.isDone()) {
      handOver.run();
    } else {
      // The caller's callbacks must not run on a timer, or on another caller's thread.
      answer.whenComplete((unused, fault) -> parts.scheduler().execute(handOver));
    }
    return result;
  }

  public HostEntry hostEntry(String name, @Nullable Family family) throws LookupException {
    return hostEntry(name, family, Trace.NONE);
  }

  public HostEntry hostEntry(String name, @Nullable Family family, Trace trace)
      throws LookupException {
    Request request = Request.of(name, family);
    Answer answer = answer(request, trace);
    InetAddress[] addresses = deliver(request, answer);
    return new HostEntry(
        answer.canonicalName(),
        answer.aliases(),
        IpAddress.of(addresses[0]).family(),
        List.of(addresses),
        Duration.ofNanos(Math.max(0, answer.lifetime().expiresAt() - clock.nanos())),
        answer.source());
  }

  public HostEntry reverse(InetAddress address) throws LookupException {
    return reverse(address, Trace.NONE);
  }

  /** Finds an address's name. As in the JDK, this is not cached. */
  public HostEntry reverse(InetAddress address, Trace trace) throws LookupException {
    IpAddress plain = IpAddress.of(address);
    Chain.Result result = generation().chain.name(address, trace);
    if (!(result.outcome() instanceof Found found)) {
      throw failure(plain.toString(), (Failed) result.outcome());
    }
    log.debug(plain + " is " + found.canonicalName());
    return new HostEntry(
        found.canonicalName(),
        found.aliases(),
        plain.family(),
        List.of(Answers.named(found.canonicalName(), plain)),
        Duration.ofSeconds(found.ttl() == Outcome.NO_TTL ? 0 : found.ttl()),
        result.source());
  }

  public Settings settings() {
    return housekeeper.current().settings;
  }

  /** Puts other settings in force, and watches their file from now on. */
  public void reconfigure(Inetrc inetrc) {
    housekeeper.reconfigure(inetrc);
  }

  public FailedAddresses failedAddresses() {
    return failedAddresses;
  }

  /** Drops the cached answers for a name, or (null) for all, and returns their number. */
  public int flush(@Nullable String name) {
    String bare = name == null ? null : Request.withoutFinalDot(Request.lowerCase(name));
    return housekeeper
        .current()
        .cache
        .removeIf(
            entry -> bare == null || bare.equals(Request.withoutFinalDot(entry.request.name())));
  }

  public Counters.Snapshot counters() {
    return counters.snapshot();
  }

  public Status status() {
    Generation generation = housekeeper.current();
    long now = clock.nanos();
    List<CachedName> names = new ArrayList<>();
    for (CachedAnswer entry : generation.cache.entries()) {
      if (entry.answer.lifetime().isUsable(now)) {
        names.add(entry.describe(now));
      }
    }
    return new Status(
        generation.settings,
        counters.snapshot(),
        parts.dns().status(generation.settings.dns()),
        names,
        failedAddresses.snapshot());
  }

  /** Ends the threads and closes the sockets, once the lookups under way are done. */
  @Override
  public void close() {
    parts.scheduler().close();
    network.close();
  }

  private Generation generation() {
    housekeeper.ensureStarted();
    return housekeeper.current();
  }

  private InetAddress[] deliver(Request request, Answer answer) throws LookupException {
    return deliver(request.spelled(), request.isRespelled(), answer, answer.ordering());
  }

  private InetAddress[] deliver(String spelled, boolean respell, Answer answer, Ordering ordering)
      throws LookupException {
    Failed failure = answer.failure();
    if (failure != null) {
      throw failure(spelled, failure);
    }
    InetAddress[] addresses = answer.addresses().clone();
    if (respell) {
      for (int i = 0; i < addresses.length; i++) {
        addresses[i] = Answers.named(spelled, IpAddress.of(addresses[i]));
      }
    }
    ordering.apply(addresses, answer.split(), failedAddresses);
    if (log.showsDebug()) {
      log.debug(spelled + " is " + Outcomes.describe(addresses));
    }
    return addresses;
  }

  private LookupException failure(String subject, Failed failure) {
    LookupException exception = Outcomes.exception(subject, failure);
    String message = String.valueOf(exception.getMessage());
    counters.failures.increment();
    parts.events().failure(subject, failure.reason(), message);
    log.debug(message);
    return exception;
  }
}
