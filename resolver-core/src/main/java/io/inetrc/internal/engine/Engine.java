package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.HostEntry;
import io.inetrc.LookupException;
import io.inetrc.internal.dns.DnsClient;
import io.inetrc.internal.dns.ServerStatus;
import io.inetrc.internal.observe.Counters;
import io.inetrc.internal.observe.Latency;
import io.inetrc.internal.observe.LookupEvents;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.order.FailedAddresses;
import io.inetrc.internal.order.Ordering;
import io.inetrc.internal.order.Orderings;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Method;
import io.inetrc.internal.settings.Order;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.settings.text.Names;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import io.inetrc.internal.support.Scheduler;
import io.inetrc.internal.support.ThreadScheduler;
import io.inetrc.internal.transport.Network;
import io.inetrc.internal.transport.SocketNetwork;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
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
  private final Parts parts;
  private final Housekeeper housekeeper;
  private final Delivery delivery;
  private final Watches watches;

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
    failedAddresses = new FailedAddresses(clock);
    DnsClient dns = new DnsClient(network, clock, scheduler, log);
    SystemWords words = new SystemWords(platform);
    parts =
        new Parts(
            platform,
            words,
            dns,
            network,
            new Orderings(),
            clock,
            scheduler,
            log,
            counters,
            events);
    housekeeper = new Housekeeper(inetrc, defaults, parts, failedAddresses);
    delivery = new Delivery(parts, failedAddresses);
    watches = new Watches(clock);
  }

  public InetAddress[] addresses(String name) throws LookupException {
    // First, because the processor finishes every earlier load before it reads the clock.
    long now = clock.nanos();
    CachedAnswer entry = housekeeper.current().entries.get(name);
    if (entry == null
        || !entry.isQuiet(now)
        || entry.answer.failure() != null
        || log.showsDebug()) {
      return addresses(name, null, Trace.NONE);
    }
    counters.hits.increment();
    Answer answer = entry.answer;
    InetAddress[] addresses = answer.addresses().clone();
    answer.ordering().apply(name, addresses, answer.layout(), failedAddresses);
    return addresses;
  }

  public InetAddress[] addresses(String name, @Nullable Family family) throws LookupException {
    return family == null ? addresses(name) : addresses(name, family, Trace.NONE);
  }

  public InetAddress[] addresses(String name, @Nullable Family family, Trace trace)
      throws LookupException {
    long start = clock.nanos();
    Request request = Request.of(name, family);
    return delivery.addresses(request, serve(request, trace), true, start);
  }

  /** The addresses as they came, for callers that take the first one for the host's identity. */
  public InetAddress[] addressesUnordered(String name) throws LookupException {
    long start = clock.nanos();
    Request request = Request.of(name, null);
    return delivery.addresses(request, serve(request, Trace.NONE), false, start);
  }

  public CompletableFuture<InetAddress[]> addressesAsync(String name, @Nullable Family family) {
    return addressesAsync(name, family, Freshness.USUAL);
  }

  /**
   * Never blocks. A hit is complete on return; a miss completes on one of the resolver's threads.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  public CompletableFuture<InetAddress[]> addressesAsync(
      String name, @Nullable Family family, Freshness freshness) {
    long start = clock.nanos();
    Request request = Request.of(name, family);
    CompletableFuture<Served> served = cache().answerLater(request, freshness);
    CompletableFuture<InetAddress[]> result = new CompletableFuture<>();
    Runnable handOver =
        () -> {
          try {
            result.complete(delivery.addresses(request, served.join(), true, start));
          } catch (LookupException | RuntimeException | Error e) {
            result.completeExceptionally(e);
          }
        };
    if (served.isDone()) {
      handOver.run();
    } else {
      served.whenComplete((unused, fault) -> runApart(handOver));
    }
    return result;
  }

  /** A caller's callbacks should not run on a timer or on another caller's thread. */
  private void runApart(Runnable handOver) {
    try {
      parts.scheduler().execute(handOver);
    } catch (RuntimeException | Error noThread) {
      // Better here than never.
      handOver.run();
    }
  }

  public HostEntry hostEntry(String name, @Nullable Family family) throws LookupException {
    return hostEntry(name, family, Trace.NONE);
  }

  public HostEntry hostEntry(String name, @Nullable Family family, Trace trace)
      throws LookupException {
    return hostEntry(Request.of(name, family), trace);
  }

  public HostEntry reverse(InetAddress address) throws LookupException {
    return reverse(address, Trace.NONE);
  }

  /** Finds an address's name. */
  public HostEntry reverse(InetAddress address, Trace trace) throws LookupException {
    return hostEntry(Request.reverse(address), trace);
  }

  private HostEntry hostEntry(Request request, Trace trace) throws LookupException {
    long start = clock.nanos();
    return delivery.hostEntry(request, serve(request, trace), start);
  }

  private Served serve(Request request, Trace trace) {
    AnswerCache cache = cache();
    Served served = cache.answer(request, trace);
    Answer answer = served.entry().answer;
    if (trace != Trace.NONE && answer.failure() == null && !request.isReverse()) {
      boolean fixed = answer.ordering() == Ordering.FIXED;
      trace.order(
          answer.ordering().order(), fixed ? null : cache.settings.orderPattern(request.name()));
    }
    return served;
  }

  /**
   * Keeps the name in use, and never blocks. Returns its latest answer, or null if there is none or
   * the last word on it was a failure, a denial or a provisional one.
   */
  public @Nullable Set<InetAddress> freshAddresses(String name) {
    return watches.addresses(Request.of(name, null), cache());
  }

  /** Whether {@code file} knows the name, by a {@code host} term or a hosts file. */
  public boolean hasHostEntry(String name) {
    return settings().hosts().lists(name);
  }

  public boolean hasHostTerm(String name) {
    return settings().hosts().declared(name) != null;
  }

  /** Whether the inetrc itself says which servers to ask. */
  public boolean hasOwnServers() {
    return settings().systemRole().writesServers();
  }

  public boolean leavesDnsToSystem() {
    List<Method> lookup = settings().lookup();
    return lookup.contains(Method.NATIVE) && !lookup.contains(Method.DNS);
  }

  /** Whether callers of the name get each of its addresses first in turn. */
  public boolean spreads(String name) {
    return settings().order(name) != Order.PRESERVE;
  }

  /** Whether a caller of the name may get another order than the source gave. */
  public boolean reorders(String name) {
    return spreads(name) || settings().inetrc().avoidFailedSeconds() > 0;
  }

  public boolean isNameServer(InetSocketAddress target) {
    for (Server server : settings().dns().allServers()) {
      if (server.port() == target.getPort()
          && !target.isUnresolved()
          && Arrays.equals(server.address().bytes(), target.getAddress().getAddress())) {
        return true;
      }
    }
    return false;
  }

  /** 0 is off. */
  public int drainSeconds(String name) {
    return settings().drainSeconds(name);
  }

  /** What this platform's JDK would say of such a failure, after the name. */
  public String systemWords(LookupException.Reason reason) {
    return parts.systemWords().of(reason, settings().systemRole());
  }

  public FailedAddresses failedAddresses() {
    return failedAddresses;
  }

  public Settings settings() {
    return housekeeper.current().settings;
  }

  /** Puts other settings in force, and watches their file from now on. */
  public void reconfigure(Inetrc inetrc) {
    housekeeper.reconfigure(inetrc, null);
  }

  /** For surroundings that have changed, as when the application's own provider has turned up. */
  public void setDefaults(SystemDefaults defaults) {
    housekeeper.reconfigure(null, defaults);
  }

  /** Begins to follow the files, which otherwise the first lookup does. */
  public void startWatching() {
    housekeeper.ensureStarted();
  }

  /** Why the last reload failed, or null if it did not. */
  public @Nullable String reloadProblem() {
    return housekeeper.reloadProblem();
  }

  /** Drops the answers for a name or a pattern, or (null) all, and returns their number. */
  public int flush(@Nullable String pattern) {
    Set<String> patterns = pattern == null ? Set.of() : Set.of(Names.key(pattern));
    Predicate<String> matches =
        name -> pattern == null || Names.bestPattern(patterns, name) != null;
    return housekeeper
        .current()
        .flush(
            request -> matches.test(request.name()),
            entry -> entry.request.isReverse() && matches.test(entry.answer.canonicalName()));
  }

  public Counters.Snapshot counters() {
    return counters.snapshot();
  }

  public Map<LookupException.Reason, Long> failuresByReason() {
    return counters.failuresByReason();
  }

  public Latency.Snapshot latency() {
    return counters.latency.snapshot();
  }

  public List<ServerStatus> servers() {
    return parts.dns().status(settings().dns());
  }

  /** The entries that count against {@code cache_size}. */
  public int cacheSize() {
    return housekeeper.current().entries.size();
  }

  /** Copies the cache. */
  public List<CachedName> cachedNames() {
    long now = clock.nanos();
    List<CachedName> names = new ArrayList<>();
    for (CachedAnswer entry : housekeeper.current().entries.entries()) {
      if (entry.lifetime.isUsable(now) && !entry.request.isReverse()) {
        names.add(entry.describe(now));
      }
    }
    return names;
  }

  /** Ends the threads and closes the sockets, once the lookups under way are done. */
  @Override
  public void close() {
    parts.scheduler().close();
    parts.network().close();
  }

  private AnswerCache cache() {
    housekeeper.ensureStarted();
    return housekeeper.current();
  }
}
