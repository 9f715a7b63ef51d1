package io.inetrc.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.LookupException;
import io.inetrc.internal.engine.SimulatedNetwork.Sent;
import io.inetrc.internal.observe.LookupEvents;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import io.inetrc.internal.support.LogLevel;
import io.inetrc.testkit.DnsServer;
import java.net.InetAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * An engine in simulated time, on a clock that wraps within its first seconds. Every test runs
 * through the blocking call that the hook makes, and through the one that Netty makes.
 */
@ParameterizedClass
@ValueSource(booleans = {true, false})
abstract class Simulation {
  static final String CLUSTER =
      """
      {search, ["ns.svc.cluster.local", "svc.cluster.local", "cluster.local", "corp.test"]}.
      {ndots, 5}.
      """;
  static final Predicate<Sent> ANY = sent -> true;
  static final Predicate<Sent> A = sent -> sent.type().equals("A");
  static final Predicate<Sent> AAAA = sent -> sent.type().equals("AAAA");

  @Parameter boolean blocking;

  final DnsServer dns = DnsServer.start();
  final FakePlatform system = new FakePlatform();
  SimulatedTime time = new SimulatedTime(Long.MAX_VALUE - 3 * Clock.SECOND);
  SimulatedNetwork network = new SimulatedNetwork(time);
  Engine engine;

  /** The simulated time that the caller of the last lookup waited. */
  long tookMillis;

  @AfterEach
  void everySessionWasClosed() {
    network.on(ANY, SimulatedNetwork.LOST);
    passSeconds(120);
    dns.close();
    network.close();
    assertThat(network.openSessions).isZero();
  }

  void start(String terms) {
    start(Inetrc.fromText(dns.inetrc() + terms), SystemDefaults.ofEtc("/nonexistent"));
  }

  void start(Inetrc inetrc, SystemDefaults defaults) {
    Log log = new Log(LogLevel.OFF, time);
    engine = new Engine(inetrc, defaults, system, time, LookupEvents.NONE, log, time, network);
  }

  /** Returns the addresses, separated by spaces, or the reason for the failure. */
  String lookUp(String name) {
    long start = time.nanos();
    String result;
    try {
      result =
          Outcomes.describe(
              blocking ? engine.addresses(name) : time.join(engine.addressesAsync(name, null)));
    } catch (LookupException | CompletionException e) {
      result = reason(e instanceof LookupException ? e : e.getCause());
    }
    tookMillis = (time.nanos() - start) / Clock.MILLISECOND;
    return result;
  }

  /** Looks up ten times a second, and returns the different results in the order they came. */
  Set<String> keepLookingUp(String name, double seconds) {
    Set<String> results = new LinkedHashSet<>();
    long end = time.nanos() + (long) (seconds * Clock.SECOND);
    while (!Clock.reached(time.nanos(), end)) {
      results.add(lookUp(name));
      passSeconds(0.1);
    }
    return results;
  }

  private static String reason(Throwable failure) {
    if (failure instanceof LookupException lookup) {
      return lookup.reason().name();
    }
    throw new AssertionError(failure);
  }

  void passSeconds(double seconds) {
    time.pass((long) (seconds * Clock.SECOND));
  }

  /** The queries sent since the last call. */
  List<String> queries() {
    List<String> sent = network.sent.stream().map(Sent::toString).toList();
    network.sent.clear();
    return sent;
  }

  static Predicate<Sent> to(DnsServer server) {
    return sent -> sent.port() == server.port();
  }

  static InetAddress address(String literal) throws Exception {
    return InetAddress.getAllByName(literal)[0];
  }
}
