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
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;

/** An engine in simulated time, on a clock that wraps within its first seconds. */
abstract class Simulation {
  static final Predicate<Sent> ANY = sent -> true;
  static final Predicate<Sent> A = sent -> sent.type().equals("A");
  static final Predicate<Sent> AAAA = sent -> sent.type().equals("AAAA");

  final DnsServer dns = DnsServer.start();
  final FakePlatform system = new FakePlatform();
  SimulatedTime time = new SimulatedTime(Long.MAX_VALUE - 3 * Clock.SECOND);
  SimulatedNetwork network = new SimulatedNetwork(time);
  Engine engine;

  /** The simulated time that the caller of the last lookup waited. */
  long tookMillis;

  @AfterEach
  void everySessionWasClosed() {
    time.pass(0);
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
    CompletableFuture<String> result =
        engine
            .addressesAsync(name, null)
            .handle(
                (addresses, failure) -> {
                  tookMillis = (time.nanos() - start) / Clock.MILLISECOND;
                  return failure == null ? Outcomes.describe(addresses) : reason(failure);
                });
    time.runAwaited();
    assertThat(result).isDone();
    return result.join();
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
