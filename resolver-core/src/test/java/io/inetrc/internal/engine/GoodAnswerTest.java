package io.inetrc.internal.engine;

import static io.inetrc.internal.engine.SimulatedNetwork.LOST;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Clock;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Query;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** What may end a good answer, and what may not. */
class GoodAnswerTest extends Simulation {
  @ParameterizedTest
  @ValueSource(strings = {"", "{min_ttl, 0}."})
  void anAnswerWithTtlZeroBridgesAnOutage(String terms) {
    dns.set("a.test", 0, "10.0.0.1");
    start(terms);
    lookUp("a.test");
    dns.on(Query.any(), Behaviour.rcode(Rcode.SERVFAIL));
    assertThat(keepLookingUp("a.test", 60)).containsExactly("10.0.0.1");
    assertThat(queries().size()).isLessThan(45);
  }

  @Test
  void aReferralFromTheOnlyServerDoesNotEndIt() {
    dns.set("a.test", 5, "10.0.0.1");
    start("");
    lookUp("a.test");
    dns.set("a.test", 5).on(Query.any(), Behaviour.edit(r -> r.getHeader().unsetFlag(Flags.RA)));
    assertThat(keepLookingUp("a.test", 60)).containsExactly("10.0.0.1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "fd00::1"})
  void oneStrayDenialIsNeverSeen(String ipv6) {
    dns.set("a.test", 5, ("10.0.0.1 " + ipv6).strip().split(" ", -1));
    start("");
    String whole = lookUp("a.test");
    dns.once(Query.ofType(Type.A), Behaviour.rcode(Rcode.NXDOMAIN));
    assertThat(keepLookingUp("a.test", 20)).containsExactly(whole);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{prefetch, false}.", "{serve_stale, 0}."})
  void aDenialIsSeenOnceItIsConfirmed(String terms) {
    dns.set("a.test", 5, "10.0.0.1");
    start(terms);
    lookUp("a.test");
    dns.remove("a.test");
    assertThat(keepLookingUp("a.test", 5.9)).containsExactly("10.0.0.1");
    passSeconds(0.3);
    queries();
    assertThat(keepLookingUp("a.test", 9)).containsExactly("NO_SUCH_NAME");
    assertThat(queries().size()).isLessThanOrEqualTo(2);
  }

  @Test
  void aStrayDenialOfAnIdleNameLastsASecond() {
    dns.set("a.test", 5, "10.0.0.1");
    start("");
    lookUp("a.test");
    passSeconds(8);
    dns.once(Query.ofType(Type.A), Behaviour.rcode(Rcode.NXDOMAIN));
    assertThat(lookUp("a.test")).isEqualTo("NO_SUCH_NAME");
    passSeconds(1);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyADenialOfItsOwnCandidateLetsALaterOneTakeOver(boolean silent) {
    String own = "db.prod.svc.cluster.local";
    dns.set(own, 5, "10.0.0.1").set("db.prod.corp.test", 30, "10.9.9.9");
    dns.set("db.prod", 30, "10.9.9.9");
    start(CLUSTER);
    lookUp("db.prod");
    if (silent) {
      network.on(sent -> sent.name().equals(own), LOST);
    } else {
      dns.on(Query.named(own), Behaviour.rcode(Rcode.SERVFAIL));
    }
    assertThat(keepLookingUp("db.prod", 120)).containsExactly("10.0.0.1");
    network.heal();
    dns.reset().remove(own);
    assertThat(keepLookingUp("db.prod", 25)).containsExactly("10.0.0.1", "10.9.9.9");
  }

  @Test
  void norDoesTheSystemSearchPastItsCandidateInOurPlace() {
    dns.set("db.svc.cluster.local", 5, "10.0.0.1").set("db.corp.test", 30, "10.9.9.9");
    system.known.put("db", List.of("10.9.9.9"));
    start(CLUSTER + "{lookup, [file, dns, native]}.");
    lookUp("db");
    dns.on(Query.named("db.svc.cluster.local"), Behaviour.rcode(Rcode.SERVFAIL));
    assertThat(keepLookingUp("db", 60)).containsExactly("10.0.0.1");
  }

  @Test
  void aLateDenialOfTheOldCandidateLeavesTheNewOneAlone() {
    dns.set("db.svc.cluster.local", 5, "10.0.0.1");
    start(CLUSTER);
    lookUp("db");
    dns.remove("db.svc.cluster.local").set("db.ns.svc.cluster.local", 5, "10.0.0.2");
    network.on(AAAA.and(sent -> sent.name().equals("db.svc.cluster.local")), 600);
    passSeconds(6);
    assertThat(keepLookingUp("db", 3)).containsExactly("10.0.0.2");
  }

  @ParameterizedTest
  @CsvSource({"600, REFUSED", "300, 10.0.0.1"})
  void whatDockerSaidOfItsOwnContainerEndsAtAnError(int ttl, String expected) {
    try (DnsServer docker = DnsServer.start("127.0.0.11", 0)) {
      docker.set("db", ttl, "10.0.0.1");
      docker.on(Query.any(), Behaviour.edit(reply -> reply.removeAllRecords(Section.ADDITIONAL)));
      start(Inetrc.fromText(docker.inetrc()), SystemDefaults.ofEtc("/nonexistent"));
      lookUp("db");
      docker.on(Query.any(), Behaviour.rcode(Rcode.REFUSED));
      passSeconds(31);
      assertThat(lookUp("db")).isEqualTo(expected);
    }
  }

  @Test
  void aFetchThatAFlushOvertookIsNeitherStoredNorJoined() {
    dns.set("a.test", 30, "10.0.0.1");
    start("");
    network.on(ANY, 100);
    CompletableFuture<InetAddress[]> first = engine.addressesAsync("a.test", null);
    passSeconds(0.05);
    dns.set("a.test", 30, "10.0.0.2");
    engine.flush("*.test");
    network.heal();
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.2");
    assertThat(Outcomes.describe(time.join(first))).isEqualTo("10.0.0.1");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.2");
  }

  @ParameterizedTest
  @CsvSource({
    "'', 10.0.0.1",
    "'{min_ttl, 2}.', 10.0.0.1",
    "'{max_ttl, 60}.', 10.0.0.2",
    "'{max_ttl, \"a.test\", 600}.', 10.0.0.2",
    "'{max_ttl, \"b.test\", 5}.', 10.0.0.1"
  })
  void aNegativeCacheTtlPinsUnlessTheInetrcGivesACap(String terms, String later) {
    dns.set("a.test", 0, "10.0.0.1");
    start(Inetrc.fromText(dns.inetrc() + terms), withTtls(-1, null));
    lookUp("a.test");
    dns.set("a.test", 0, "10.0.0.2");
    passSeconds(100);
    assertThat(lookUp("a.test")).isEqualTo(later);
  }

  @ParameterizedTest
  @CsvSource({
    "0, , '', TIMEOUT",
    ", 0, '', TIMEOUT",
    ", 100, '', 10.0.0.1",
    ", 0, '{serve_stale, 100}.', 10.0.0.1"
  })
  void theJvmsPropertiesDecideWhetherAnOutageIsBridged(
      Integer cacheTtl, Integer staleTtl, String terms, String expected) {
    dns.set("a.test", 5, "10.0.0.1");
    start(Inetrc.fromText(dns.inetrc() + terms), withTtls(cacheTtl, staleTtl));
    lookUp("a.test");
    network.on(ANY, LOST);
    time.pass(6 * Clock.SECOND);
    assertThat(lookUp("a.test")).isEqualTo(expected);
  }

  private static SystemDefaults withTtls(Integer cacheTtl, Integer staleTtl) {
    return new SystemDefaults(
        SystemDefaults.Os.UNIX,
        "/nonexistent",
        null,
        null,
        false,
        "",
        null,
        cacheTtl,
        null,
        staleTtl,
        false);
  }
}
