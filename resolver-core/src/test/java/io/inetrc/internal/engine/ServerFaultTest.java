package io.inetrc.internal.engine;

import static io.inetrc.internal.engine.SimulatedNetwork.LOST;
import static io.inetrc.internal.engine.SimulatedNetwork.PORT_CLOSED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.LookupException;
import io.inetrc.internal.dns.ServerStatus;
import io.inetrc.internal.dns.ServerStatus.Health;
import io.inetrc.internal.support.Clock;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Query;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

class ServerFaultTest extends Simulation {
  private final DnsServer second = DnsServer.start();

  @BeforeEach
  void zones() {
    dns.set("a.test", 0, "10.0.0.1");
    second.set("a.test", 0, "10.0.0.2");
  }

  @AfterEach
  void stopSecond() {
    time.pass(0);
    second.close();
  }

  /** Nothing is kept, so that each lookup meets the servers. */
  @Override
  void start(String terms) {
    super.start("{max_ttl, 0}. {negative_ttl, 0}. " + terms);
  }

  private List<Health> health() {
    return engine.servers().stream().map(ServerStatus::health).toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 50, 100})
  void oneLostPacketCostsUnder300Ms(int roundTrip) {
    start(second.nameserverTerm());
    network.on(ANY, roundTrip);
    for (int i = 0; i < 3; i++) {
      network.once(A, LOST);
      assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
      assertThat(tookMillis).isLessThan(300);
    }
  }

  @Test
  void aFewSlowNamesDoNotSlowTheRepeat() {
    start("");
    lookUp("a.test");
    lookUp("a.test");
    network.on(sent -> sent.name().equals("slow.test"), 1500);
    lookUp("slow.test");
    network.once(A, LOST);
    lookUp("a.test");
    assertThat(tookMillis).isLessThan(300);
  }

  @Test
  void aSlowServerIsHeardAndThenNoLongerPestered() {
    start("");
    network.on(ANY, 1500);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(tookMillis).isEqualTo(1500);
    queries();
    lookUp("a.test");
    assertThat(queries()).containsExactly("a.test A", "a.test AAAA");
  }

  @Test
  void aSilentServerCostsUnderASecondOnceAndGetsItsPlaceBack() {
    start(second.nameserverTerm());
    network.on(to(dns), LOST);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.2");
    assertThat(tookMillis).isLessThan(1000);
    for (int i = 0; i < 10; i++) {
      assertThat(lookUp("a.test")).isEqualTo("10.0.0.2");
      assertThat(tookMillis).isEqualTo(1);
      passSeconds(1);
    }
    assertThat(health()).containsExactly(Health.DOWN, Health.UP);
    network.heal();
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  @Test
  void aSilentServerCostsASearchUnderASecondToo() {
    start(second.nameserverTerm() + "{search, [\"x\", \"y\", \"test\"]}.");
    network.on(to(dns), LOST);
    assertThat(lookUp("a")).isEqualTo("10.0.0.2");
    assertThat(tookMillis).isLessThan(1000);
  }

  @Test
  void healthyServersKeepTheirOrder() {
    start(second.nameserverTerm());
    network.on(to(dns), 300);
    for (int i = 0; i < 5; i++) {
      assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    }
    assertThat(second.queries()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {Rcode.SERVFAIL, Rcode.REFUSED, Rcode.NOTIMP})
  void anErrorMovesOnAtOnce(int rcode) {
    dns.on(Query.any(), Behaviour.rcode(rcode));
    start(second.nameserverTerm());
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.2");
    assertThat(tookMillis).isLessThan(5);
  }

  @Test
  void aClosedPortMovesOnAtOnceAndKeepsItsPlace() {
    start(second.nameserverTerm());
    network.on(to(dns), PORT_CLOSED);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.2");
    assertThat(tookMillis).isEqualTo(1);
    assertThat(health()).containsExactly(Health.UNREACHABLE, Health.UP);
    network.heal();
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  @Test
  void aServerThatDoesNotRecurseMovesOn() {
    dns.set("a.test", 0).on(Query.any(), Behaviour.edit(r -> r.getHeader().unsetFlag(Flags.RA)));
    start(second.nameserverTerm());
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.2");
  }

  @Test
  void aServerThatIsDownGetsGlibcsTimeWhenNoOtherKnows() {
    start(second.nameserverTerm());
    network.on(to(dns), LOST);
    lookUp("a.test");
    passSeconds(6);
    second.on(Query.any(), Behaviour.rcode(Rcode.SERVFAIL));
    time.at(time.nanos() + 4 * Clock.SECOND, network::heal);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  @Test
  void theAddressesOfATruncatedReplyAreUsedIfTcpIsSilent() {
    dns.on(Query.any(), Behaviour.edit(reply -> reply.getHeader().setFlag(Flags.TC)));
    start("");
    network.on(SimulatedNetwork.Sent::tcp, LOST);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(tookMillis).isLessThan(2000);
  }

  @Test
  void theTryAfterASlowServfailIsHeard() {
    system.families = Families.IPV4_ONLY;
    dns.on(Query.any(), Behaviour.rcode(Rcode.SERVFAIL));
    start("");
    network.on(ANY, 400);
    time.at(time.nanos() + 300 * Clock.MILLISECOND, dns::reset);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  @Test
  void tcpGetsATimeoutOfItsOwnAfterATruncatedReply() {
    dns.on(Query.any(), Behaviour.truncate());
    start("{timeout, 1000}. {retry, 1}.");
    network.on(ANY, 600);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  @Test
  void anAliasLeftOpenByAnAlternateIsFollowedThere() {
    second.cname("b.test", 0, "c.test").set("c.test", 0, "10.0.0.3");
    second.on(
        Query.named("b.test"),
        Behaviour.edit(
            reply -> {
              org.xbill.DNS.Record alias = reply.getSection(Section.ANSWER).get(0);
              reply.removeAllRecords(Section.ANSWER);
              reply.removeAllRecords(Section.AUTHORITY);
              reply.addRecord(alias, Section.ANSWER);
            }));
    dns.set("c.test", 0, "10.9.9.9");
    start(second.nameserverTerm().replace("nameserver", "alt_nameserver"));
    assertThat(lookUp("b.test")).isEqualTo("10.0.0.3");
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "700, 702"})
  void aServerIsAskedAgainAfterServfail(int pause, int took) {
    dns.once(Query.ofType(Type.A), Behaviour.rcode(Rcode.SERVFAIL));
    start("{servfail_retry_timeout, " + pause + "}.");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(tookMillis).isEqualTo(took);
  }

  @Test
  void anOutageEndsWhenGlibcsWould() {
    start(second.nameserverTerm() + "{timeout, 1000}. {retry, 3}. {search, [\"x\", \"y\"]}.");
    network.on(ANY, LOST);
    assertThat(lookUp("a.test")).isEqualTo("TIMEOUT");
    assertThat(tookMillis).isEqualTo(2 * 2 * 3000);
  }

  @Test
  void theWaitForAThreadCountsAgainstTheDeadline() {
    start("{timeout, 1000}. {retry, 1}.");
    network.on(ANY, LOST);
    long start = time.nanos();
    time.queueNanos = 700 * Clock.MILLISECOND;
    CompletableFuture<InetAddress[]> queued = engine.addressesAsync("a.test", null);
    time.queueNanos = 0;
    assertThatThrownBy(() -> time.join(queued)).hasCauseInstanceOf(LookupException.class);
    assertThat(time.nanos() - start).isEqualTo(Clock.SECOND);
  }

  @Test
  void aBlockingCallerTakesOverALookupThatWaitsForAThread() throws Exception {
    start("");
    CompletableFuture<InetAddress[]> queued = engine.addressesAsync("a.test", null);
    assertThat(engine.addresses("a.test")).containsExactly(address("10.0.0.1"));
    assertThat(time.join(queued)).containsExactly(address("10.0.0.1"));
    assertThat(queries()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(ints = {Rcode.FORMERR, Rcode.NOTIMP, Rcode.SERVFAIL})
  void aServerWithoutEdnsIsAskedWithoutFromThenOn(int rcode) {
    system.families = Families.IPV4_ONLY;
    dns.on(
        Query::edns,
        Behaviour.edit(
            reply -> {
              reply.removeAllRecords(Section.ANSWER);
              reply.removeAllRecords(Section.ADDITIONAL);
              reply.getHeader().setRcode(rcode);
            }));
    start("");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    lookUp("a.test");
    assertThat(queries()).containsExactly("a.test A", "a.test A plain", "a.test A plain");
  }

  @Test
  void aFirewallThatDropsEdnsCostsUnderASecondOnce() {
    start("");
    network.on(SimulatedNetwork.Sent::edns, LOST);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(tookMillis).isLessThan(1000);
    lookUp("a.test");
    assertThat(tookMillis).isEqualTo(1);
  }

  @Test
  void alternatesAreAskedAfterADenialOnly() {
    second.set("b.test", 0, "10.0.0.3");
    start(second.nameserverTerm().replace("nameserver", "alt_nameserver"));
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(lookUp("b.test")).isEqualTo("10.0.0.3");
    dns.on(Query.any(), Behaviour.rcode(Rcode.REFUSED));
    assertThat(lookUp("b.test")).isEqualTo("REFUSED");
  }

  @Test
  void serversForAPatternGetThoseNamesAlone() {
    second.set("web.consul", 0, "10.0.0.4").cname("db.consul", 0, "out.test");
    second.on(Query.any(), Behaviour.edit(reply -> reply.removeAllRecords(Section.AUTHORITY)));
    second.on(
        Query.named("db.consul"),
        Behaviour.edit(
            reply -> {
              reply.getHeader().setRcode(Rcode.NOERROR);
              reply.removeAllRecords(Section.AUTHORITY);
            }));
    dns.set("out.test", 0, "10.0.0.5");
    start(
        "{search, [\"x\"]}. {ndots, 5}. {nameserver_for, \"*.consul\", {127,0,0,1}, %d}."
            .formatted(second.port()));
    assertThat(lookUp("web.consul")).isEqualTo("10.0.0.4");
    assertThat(dns.queries()).isEmpty();
    assertThat(lookUp("db.consul")).isEqualTo("10.0.0.5");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }
}
