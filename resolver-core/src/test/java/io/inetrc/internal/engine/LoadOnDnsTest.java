package io.inetrc.internal.engine;

import static io.inetrc.internal.engine.SimulatedNetwork.LOST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.LookupException;
import io.inetrc.internal.support.Clock;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Query;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

/** What we send, beside what the JDK's cache lets through. */
class LoadOnDnsTest extends Simulation {
  @Test
  void aFailureIsRememberedAndAShortFaultEndsSoon() {
    dns.set("api.test", 30, "10.0.0.1").on(Query.any(), Behaviour.rcode(Rcode.SERVFAIL));
    start(CLUSTER);
    for (int i = 0; i < 40; i++) {
      assertThat(lookUp("api.test")).isEqualTo("SERVER_FAILURE");
    }
    assertThat(queries()).hasSize(20);
    dns.reset();
    passSeconds(1);
    assertThat(lookUp("api.test")).isEqualTo("10.0.0.1");
  }

  @Test
  void aLastingFailureIsAskedAboutEverMoreRarely() {
    system.families = Families.IPV4_ONLY;
    dns.on(Query.any(), Behaviour.rcode(Rcode.SERVFAIL));
    start("");
    long start = time.nanos();
    for (int i = 0; i < 400; i++) {
      lookUp("a.test");
      assertThat(tookMillis).isEqualTo(i == 0 ? 2 : 0);
      passSeconds(0.1);
    }
    assertThat(network.sent.stream().map(sent -> (sent.at() - start) / Clock.SECOND).distinct())
        .containsExactly(0L, 1L, 3L, 7L, 15L, 25L, 35L);
  }

  @Test
  void onlyTheFirstCallerWaitsForASilentServer() {
    start("");
    network.on(ANY, LOST);
    assertThat(lookUp("a.test")).isEqualTo("TIMEOUT");
    assertThat(tookMillis).isEqualTo(10_000);
    for (int i = 0; i < 30; i++) {
      assertThat(lookUp("a.test")).isEqualTo("TIMEOUT");
      assertThat(tookMillis).isLessThanOrEqualTo(100);
      passSeconds(2);
    }
  }

  @Test
  void aFailureIsForgottenWhenTheJdkWouldForgetIt() {
    dns.set("a.test", 30, "10.0.0.1");
    start("");
    network.on(ANY, LOST);
    lookUp("a.test");
    network.on(ANY, 400);
    passSeconds(10);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  @Test
  void aNegativeTtlOfZeroRemembersNoFailure() {
    dns.set("a.test", 30, "10.0.0.1");
    start("{negative_ttl, 0}.");
    network.on(ANY, LOST);
    lookUp("a.test");
    network.heal();
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  @Test
  void reverseAnswersAndFailuresAreRemembered() throws Exception {
    dns.ptr("10.0.0.1", "a.test");
    dns.on(Query.named("2.0.0.10.in-addr.arpa"), Behaviour.rcode(Rcode.SERVFAIL));
    start("");
    for (int i = 0; i < 10; i++) {
      assertThat(engine.reverse(address("10.0.0.1")).canonicalName()).isEqualTo("a.test");
      assertThatThrownBy(() -> engine.reverse(address("10.0.0.2")))
          .isInstanceOf(LookupException.class);
    }
    assertThat(queries()).hasSize(3);
    assertThat(engine.cachedNames()).isEmpty();
    engine.flush("a.test");
    engine.reverse(address("10.0.0.1"));
    assertThat(queries()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({"'', 10", "'{min_ttl, 0}.', 408", "'{max_ttl, 0}.', 2000"})
  void aTtlOfZeroHasAFloorUnlessThatIsTakenAway(String terms, int packets) {
    dns.set("api.test", 0, "10.0.0.1");
    start(CLUSTER + terms);
    for (int i = 0; i < 200; i++) {
      lookUp("api.test");
    }
    assertThat(queries()).hasSize(packets);
  }

  @Test
  void aForwardersCountdownCostsTwoRefreshesPerTtlAndNoWait() {
    start(CLUSTER);
    for (int i = 0; i < 1000; i++) {
      dns.set("api.test", 5 - i / 100 % 6, "10.0.0.1");
      assertThat(lookUp("api.test")).isEqualTo("10.0.0.1");
      assertThat(tookMillis).isEqualTo(i == 0 ? 5 : 0);
      passSeconds(0.01);
    }
    assertThat(queries()).hasSize(14);
    assertThat(engine.counters().staleAnswers()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"7, 10", "600, 30"})
  void anEarlierSuffixIsAskedAgainWhenItsDenialEnds(int soa, int seenAt) {
    dns.negativeTtl(soa).set("db.svc.cluster.local", 5, "10.0.0.1");
    start(CLUSTER);
    lookUp("db");
    dns.set("db.ns.svc.cluster.local", 5, "10.0.0.2");
    for (int second = 1; second < seenAt; second++) {
      passSeconds(1);
      assertThat(lookUp("db")).isEqualTo("10.0.0.1");
    }
    passSeconds(1.5);
    assertThat(lookUp("db")).isEqualTo("10.0.0.2");
  }

  @Test
  void aFamilyThatStaysMissingDoesNotHastenTheRefreshes() {
    dns.on(Query.ofType(Type.AAAA), Behaviour.rcode(Rcode.SERVFAIL));
    start("");
    for (int second = 0; second < 59; second++) {
      dns.set("a.test", 30 - second % 30, "10.0.0.1");
      keepLookingUp("a.test", 1);
    }
    assertThat(network.sent).filteredOn(A).hasSizeLessThanOrEqualTo(4);
  }

  @Test
  void aStandInThatIsNeverOverruledIsRefreshedByItsTtl() {
    try (DnsServer second = DnsServer.start()) {
      dns.set("a.test", 30, "10.0.0.1");
      second.set("a.test", 30, "10.0.0.1");
      start(second.nameserverTerm());
      network.on(to(dns).and(AAAA), LOST);
      keepLookingUp("a.test", 10);
      queries();
      keepLookingUp("a.test", 90);
      assertThat(network.sent).filteredOn(A).hasSizeLessThanOrEqualTo(6);
    }
  }

  @Test
  void aNameThatMovesUpTheSearchListIsNeverDenied() {
    dns.set("db.svc.cluster.local", 5, "10.0.0.1");
    start(CLUSTER);
    lookUp("db");
    dns.remove("db.svc.cluster.local").set("db.ns.svc.cluster.local", 5, "10.0.0.2");
    passSeconds(6);
    assertThat(lookUp("db")).isEqualTo("10.0.0.2");
  }

  @ParameterizedTest
  @CsvSource({
    "1, '0, 150, 1150'",
    "2, '0, 150, 5000'",
    "3, '0, 150, 10000'",
    "5, '0, 150, 10000, 15000, 20000'"
  })
  void aSilentServerGetsThreeQueriesTheLastNoSoonerThanGlibcs(int retry, String millis) {
    system.families = Families.IPV4_ONLY;
    start("{retry, " + retry + "}.");
    network.on(ANY, LOST);
    long start = time.nanos();
    lookUp("a.test");
    assertThat(network.sent.stream().map(sent -> (sent.at() - start) / Clock.MILLISECOND).toList())
        .hasToString("[" + millis + "]");
    assertThat(tookMillis).isEqualTo(5000L * retry);
    assertThat(engine.servers().get(0).queries()).isEqualTo(network.sent.size());
    assertThat(engine.servers().get(0).timeouts()).isEqualTo(network.sent.size());
  }

  @Test
  void threeSilentServersCostOneSocketEachAndGlibcsTime() {
    try (DnsServer second = DnsServer.start();
        DnsServer third = DnsServer.start()) {
      start(second.nameserverTerm() + third.nameserverTerm());
      network.on(ANY, LOST);
      long start = time.nanos();
      lookUp("a.test");
      assertThat(tookMillis).isEqualTo(28_000);
      assertThat(network.mostExchanges).isEqualTo(6);
      List<SimulatedNetwork.Sent> last = network.sent.subList(12, network.sent.size());
      assertThat(last.stream().map(sent -> (sent.at() - start) / Clock.SECOND))
          .containsExactly(14L, 14L, 19L, 19L, 22L, 22L);
    }
  }

  @Test
  void aServerThatErredGetsItsLastQueryWhenGlibcWouldSendIt() {
    try (DnsServer second = DnsServer.start()) {
      dns.set("a.test", 30, "10.0.0.1").on(Query.any(), Behaviour.rcode(Rcode.SERVFAIL));
      start(second.nameserverTerm());
      network.on(to(second), LOST);
      time.at(time.nanos() + 4 * Clock.SECOND, dns::reset);
      assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    }
  }

  @Test
  void aShortageOfOurOwnIsNeitherBlamedOnTheServerNorRemembered() {
    dns.set("a.test", 30, "10.0.0.1");
    start("");
    network.unaskable = server -> true;
    assertThat(lookUp("a.test")).isEqualTo("SERVER_FAILURE");
    assertThat(engine.servers().get(0).health()).hasToString("UP");
    network.unaskable = server -> false;
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }
}
