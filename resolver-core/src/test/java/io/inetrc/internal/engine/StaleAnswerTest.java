package io.inetrc.internal.engine;

import static io.inetrc.internal.engine.SimulatedNetwork.LOST;
import static io.inetrc.internal.engine.SimulatedNetwork.PORT_CLOSED;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.settings.Inetrc;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Query;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.Rcode;

class StaleAnswerTest extends Simulation {
  private void cacheAndExpire(String terms) {
    system.families = Families.IPV4_ONLY;
    dns.set("a.test", 10, "10.0.0.1");
    start(terms);
    lookUp("a.test");
    dns.set("a.test", 10, "10.0.0.2");
    passSeconds(11);
  }

  @Test
  void aFreshAnswerWithinASecondWins() {
    cacheAndExpire("");
    network.on(ANY, 900);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.2");
  }

  @Test
  void theFirstCallerWaitsASecondAndLaterOnesNotAtAll() {
    cacheAndExpire("");
    network.on(ANY, LOST);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(tookMillis).isEqualTo(1000);
    for (int i = 0; i < 10; i++) {
      assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
      assertThat(tookMillis).isZero();
      passSeconds(2);
    }
    assertThat(engine.counters().staleAnswers()).isEqualTo(11);
  }

  @Test
  void theRefreshIsRetriedUntilItSucceeds() {
    cacheAndExpire("");
    dns.on(Query.any(), Behaviour.rcode(Rcode.SERVFAIL));
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(tookMillis).isLessThan(10);
    dns.reset();
    passSeconds(2);
    lookUp("a.test");
    passSeconds(0.1);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.2");
  }

  @Test
  void anOutageLongPastIsNoReasonToSkipTheServers() {
    cacheAndExpire("");
    network.on(ANY, LOST);
    lookUp("a.test");
    network.heal();
    passSeconds(60);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.2");
  }

  @Test
  void noSuchNameEndsIt() {
    cacheAndExpire("{negative_ttl, 0}.");
    dns.remove("a.test");
    assertThat(lookUp("a.test")).isEqualTo("NO_SUCH_NAME");
    network.on(ANY, LOST);
    assertThat(lookUp("a.test")).isEqualTo("TIMEOUT");
  }

  @Test
  void noSuchNameEndsItThoughAnotherCandidateFails() {
    cacheAndExpire("{search, [\"broken\"]}.");
    dns.remove("a.test").on(Query.named("a.test.broken"), Behaviour.rcode(Rcode.SERVFAIL));
    assertThat(lookUp("a.test")).isEqualTo("SERVER_FAILURE");
  }

  @Test
  void aDenialOfAnotherCandidateDoesNotEndIt() {
    cacheAndExpire("{search, [\"other\"]}.");
    dns.on(Query.named("a.test"), Behaviour.rcode(Rcode.SERVFAIL));
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  @ParameterizedTest
  @CsvSource({"0, 0, REFUSED", "60, 58, 10.0.0.1", "60, 60, REFUSED"})
  void lastsAsLongAsServeStaleSays(int allowed, int more, String expected) {
    cacheAndExpire("{serve_stale, " + allowed + "}.");
    network.on(ANY, PORT_CLOSED);
    passSeconds(more);
    assertThat(lookUp("a.test")).isEqualTo(expected);
  }

  @Test
  void aBusyNameIsBridgedNoLongerEither() {
    cacheAndExpire("{serve_stale, 5}. {timeout, 300}.");
    network.on(ANY, LOST);
    assertThat(keepLookingUp("a.test", 3.9)).containsExactly("10.0.0.1");
    passSeconds(0.2);
    assertThat(lookUp("a.test")).isEqualTo("TIMEOUT");
  }

  @ParameterizedTest
  @ValueSource(strings = {"{order, shuffle}.", "{retry, 3}.", "{search, [\"x\"]}."})
  void survivesAnEditThatLeavesItsServerAndCandidate(String edit) {
    cacheAndExpire("");
    network.on(ANY, PORT_CLOSED);
    engine.reconfigure(Inetrc.fromText(dns.inetrc() + "{log, off}. " + edit));
    passSeconds(600);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  @Test
  void outlivesItsServerByTheCapAtMost() {
    cacheAndExpire("");
    network.on(ANY, PORT_CLOSED);
    String other = "clear_ns. {nameserver, {127,0,0,1}, 1}. {log, off}.";
    engine.reconfigure(Inetrc.fromText(dns.inetrc() + other));
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    passSeconds(31);
    assertThat(lookUp("a.test")).isEqualTo("REFUSED");
  }

  @Test
  void endsWithItsSearchDomain() {
    cacheAndExpire("{search, [\"test\"]}.");
    lookUp("a");
    network.on(ANY, PORT_CLOSED);
    engine.reconfigure(Inetrc.fromText(dns.inetrc() + "{log, off}. {search, [\"x\"]}."));
    assertThat(lookUp("a")).isEqualTo("REFUSED");
  }

  @Test
  void theSystemsDenialEndsItsOwnAnswerThoughDnsFails() {
    system.known.put("printer.local", List.of("10.0.0.1"));
    dns.on(Query.any(), Behaviour.rcode(Rcode.SERVFAIL));
    start("{lookup, [dns, native]}.");
    lookUp("printer.local");
    system.known.clear();
    passSeconds(31);
    assertThat(lookUp("printer.local")).isEqualTo("SERVER_FAILURE");
  }

  @Test
  void theSystemsAnswerOutlastsItsTemporaryFailureOnly() {
    system.known.put("a.test", List.of("10.0.0.1"));
    start("{lookup, [native]}.");
    lookUp("a.test");
    system.known.clear();
    system.complaint = "Temporary failure in name resolution";
    passSeconds(31);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    system.complaint = "Name or service not known";
    passSeconds(32);
    assertThat(lookUp("a.test")).isEqualTo("NO_SUCH_NAME");
  }
}
