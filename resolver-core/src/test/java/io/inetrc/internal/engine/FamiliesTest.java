package io.inetrc.internal.engine;

import static io.inetrc.internal.engine.SimulatedNetwork.LOST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.Family;
import io.inetrc.internal.dns.ServerStatus.Health;
import io.inetrc.internal.support.Clock;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Query;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

class FamiliesTest extends Simulation {
  @BeforeEach
  void zone() {
    dns.set("a.test", 20, "fd00::1", "10.0.0.1");
  }

  @ParameterizedTest
  @CsvSource({
    "IPV4_FIRST, false, 10.0.0.1 fd00::1",
    "IPV6_FIRST, false, fd00::1 10.0.0.1",
    "IPV4_FIRST, true, fd00::1 10.0.0.1",
    "IPV4_ONLY, true, 10.0.0.1",
    "IPV6_ONLY, false, fd00::1"
  })
  void followsTheJvmAndTheInet6Term(Families families, boolean inet6, String expected) {
    system.families = families;
    start("{inet6, " + inet6 + "}.");
    network.on(ANY, 40);
    assertThat(lookUp("a.test")).isEqualTo(expected);
    assertThat(tookMillis).isEqualTo(40);
    assertThat(queries()).hasSize(expected.split(" ", -1).length);
  }

  @Test
  void aSilentOtherFamilyCostsUnder300MsAndBlamesNoServer() {
    start("");
    network.on(AAAA, LOST);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(tookMillis).isLessThan(300);
    passSeconds(6);
    assertThat(engine.servers().get(0).health()).isEqualTo(Health.UP);
  }

  @Test
  void aDenialThatOneFamilyLeftUnconfirmedIsKeptForASecond() {
    start("");
    network.on(AAAA, LOST);
    assertThat(lookUp("b.test")).isEqualTo("NO_SUCH_NAME");
    assertThat(tookMillis).isLessThan(300);
    dns.set("b.test", 20, "10.0.0.2");
    passSeconds(1);
    assertThat(lookUp("b.test")).isEqualTo("10.0.0.2");
  }

  @Test
  void oneLostPacketOfTheOtherFamilyLeavesTheAnswerWhole() {
    start("");
    network.once(AAAA, LOST);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1 fd00::1");
  }

  @Test
  void aLateFamilyStillCountsWithoutProlongingTheOther() {
    start("{prefetch, false}.");
    network.on(AAAA, 3000);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    passSeconds(19);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1 fd00::1");
    network.heal();
    dns.set("a.test", 20, "10.0.0.2", "fd00::2");
    passSeconds(1.1);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.2 fd00::2");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 10})
  void butItBringsNoNameBackThatHasBeenDeniedSince(int negativeTtl) {
    start("{cache_size, 1}. {negative_ttl, " + negativeTtl + "}.");
    dns.set("evicting.test", 20, "10.0.0.9");
    network.on(AAAA, 900);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    network.heal();
    lookUp("evicting.test");
    dns.remove("a.test");
    assertThat(lookUp("a.test")).isEqualTo("NO_SUCH_NAME");
    passSeconds(0.8);
    assertThat(lookUp("a.test")).isEqualTo("NO_SUCH_NAME");
  }

  @Test
  void norDoesTheFloorBeginAnewWithIt() {
    dns.set("a.test", 0, "10.0.0.1", "fd00::1");
    start("{min_ttl, 2}. {serve_stale, 0}.");
    network.on(AAAA, 1500);
    lookUp("a.test");
    passSeconds(2.1);
    dns.set("a.test", 0, "10.0.0.2");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.2");
  }

  @Test
  void aFamilyThatFailedIsAskedForAgainAtHalfTheTtl() {
    start("");
    dns.on(Query.ofType(Type.AAAA), Behaviour.rcode(Rcode.SERVFAIL));
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    dns.reset();
    passSeconds(10.1);
    lookUp("a.test");
    passSeconds(0.1);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1 fd00::1");
  }

  @Test
  void aFamilyThatFailsInARefreshKeepsItsAddressesForAsLongAsStaleOnesMay() {
    start("{serve_stale, 60}. {prefetch, false}.");
    lookUp("a.test");
    dns.set("a.test", 20, "fd00::2").on(Query.ofType(Type.A), Behaviour.rcode(Rcode.SERVFAIL));
    for (int second = 25; second < 80; second += 25) {
      passSeconds(25);
      assertThat(lookUp("a.test")).isEqualTo("10.0.0.1 fd00::2");
    }
    passSeconds(6);
    assertThat(lookUp("a.test")).isEqualTo("fd00::2");
  }

  @Test
  void aHostWithOnlyIpv6IsWaitedFor() {
    dns.set("a.test", 20, "fd00::1");
    start("");
    network.on(AAAA, 1500);
    assertThat(lookUp("a.test")).isEqualTo("fd00::1");
  }

  @ParameterizedTest
  @ValueSource(ints = {Rcode.NXDOMAIN, Rcode.SERVFAIL})
  void aServerThatMishandlesAaaaDoesNotHideTheHost(int rcode) {
    system.families = Families.IPV6_FIRST;
    dns.on(Query.ofType(Type.AAAA), Behaviour.rcode(rcode));
    start("");
    network.on(A, 1500);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  @Test
  void aHostWithOnlyIpv6OutlastsABlipThatGlibcWould() {
    dns.set("a.test", 20, "fd00::1");
    start("");
    network.on(AAAA, LOST);
    time.at(time.nanos() + 4 * Clock.SECOND, network::heal);
    assertThat(lookUp("a.test")).isEqualTo("fd00::1");
  }

  @Test
  void aSilentFamilyHoldsUpAFailureNoLongerThanInGlibc() {
    dns.set("a.test", 20);
    start("{retry, 5}.");
    network.on(AAAA, LOST);
    assertThat(lookUp("a.test")).isEqualTo("NO_ADDRESS");
    assertThat(tookMillis).isEqualTo(15_000);
  }

  @ParameterizedTest
  @CsvSource({"ROUTABLE_FIRST, fd00::1 10.0.0.1", "IPV4_FIRST, 10.0.0.1 fd00::1"})
  void theOnlyReachableFamilyIsWaitedFor(Families families, String expected) {
    system.families = families;
    network.routed = address -> address.contains(":");
    start("");
    network.on(AAAA, 400);
    assertThat(lookUp("a.test")).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"preserve", "shuffle", "rotate"})
  void whatHasNoRouteGoesLastInItsFamily(String order) {
    dns.set("a.test", 20, "192.0.2.1", "10.0.0.1", "10.0.0.2", "fd00::1");
    network.routed = address -> !address.startsWith("192.");
    start("{order, " + order + "}.");
    lookUp("a.test");
    network.routed = null;
    assertThat(keepLookingUp("a.test", 10))
        .hasSize(order.equals("preserve") ? 1 : 2)
        .contains("10.0.0.1 10.0.0.2 192.0.2.1 fd00::1")
        .allMatch(answer -> answer.endsWith("192.0.2.1 fd00::1"));
  }

  @Test
  void aFamilyWhoseAddressesHaveAllFailedGoesAfterTheOther() throws Exception {
    start("{avoid_failed, 30}.");
    engine.failedAddresses().failed(address("10.0.0.1"));
    assertThat(lookUp("a.test")).isEqualTo("fd00::1 10.0.0.1");
    engine.failedAddresses().failed(address("fd00::1"));
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1 fd00::1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fd00::1", "fd00::1 fd00::2"})
  void butNotAfterOneThatHasNoRoute(String ipv6) throws Exception {
    dns.set("a.test", 20, ("10.0.0.1 " + ipv6).split(" ", -1));
    network.routed = address -> !address.contains(":");
    start("{avoid_failed, 30}.");
    engine.failedAddresses().failed(address("10.0.0.1"));
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1 " + ipv6);
  }

  @Test
  void oneFamilyAloneIsCachedApart() throws Exception {
    dns.set("four.test", 20, "10.0.0.4");
    start("");
    assertThat(engine.addresses("a.test", Family.INET6)).containsExactly(address("fd00::1"));
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1 fd00::1");
    assertThatThrownBy(() -> engine.addresses("four.test", Family.INET6))
        .hasMessage("four.test: no address of that family");
  }
}
