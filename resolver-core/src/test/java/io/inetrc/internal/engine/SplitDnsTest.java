package io.inetrc.internal.engine;

import static io.inetrc.internal.engine.SimulatedNetwork.LOST;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Query;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;

/** A company's server comes first, and a public one that lacks the company's names second. */
class SplitDnsTest extends Simulation {
  private static final String SEARCH = "{search, [\"corp\", \"pub\"]}.";

  private final DnsServer second = DnsServer.start();

  @BeforeEach
  void zones() {
    dns.set("a.test", 0, "10.0.0.1").set("db.corp", 20, "10.0.0.1").set("www.pub", 0, "10.0.0.3");
    second.set("db.pub", 20, "10.0.0.2").set("www.pub", 0, "10.0.0.3");
  }

  @AfterEach
  void stopSecond() {
    time.pass(0);
    second.close();
  }

  @Test
  void aLaterServersDenialWaitsForASlowEarlierOne() {
    start(second.nameserverTerm());
    network.on(to(dns), 1500);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
  }

  @Test
  void aDenialWaitsForASilentServerOnce() {
    start(second.nameserverTerm());
    network.on(to(dns), LOST);
    assertThat(lookUp("none.test")).isEqualTo("NO_SUCH_NAME");
    assertThat(tookMillis).isEqualTo(5000);
    assertThat(lookUp("other.test")).isEqualTo("NO_SUCH_NAME");
    assertThat(tookMillis).isEqualTo(500);
  }

  @ParameterizedTest
  @ValueSource(ints = {800, 3000})
  void anEarlierServersLateAnswerReplacesALaterOnesForGood(int millis) {
    dns.set("both.test", 5, "10.0.0.1");
    second.set("both.test", 5, "10.9.9.9");
    start(second.nameserverTerm());
    network.on(to(dns), millis);
    assertThat(lookUp("both.test")).isEqualTo("10.9.9.9");
    passSeconds(millis / 1000.0 - 0.4);
    assertThat(keepLookingUp("both.test", 60)).containsExactly("10.0.0.1");
    assertThat(engine.counters().staleAnswers()).isZero();
  }

  @Test
  void theFloorDoesNotLengthenAProvisionalAnswer() {
    dns.set("both.test", 5, "10.0.0.1");
    second.set("both.test", 5, "10.9.9.9");
    start(second.nameserverTerm() + "{min_ttl, 30}.");
    time.backgroundIsFull = true;
    network.on(to(dns), 800);
    assertThat(lookUp("both.test")).isEqualTo("10.9.9.9");
    network.heal();
    passSeconds(1);
    assertThat(lookUp("both.test")).isEqualTo("10.0.0.1");
  }

  @Test
  void norDoesItLengthenAStandInsAnswer() {
    second.negativeTtl(1).set("db.pub", 1, "10.0.0.2");
    start(second.nameserverTerm() + SEARCH + "{min_ttl, 60}.");
    network.on(to(dns), LOST);
    assertThat(keepLookingUp("db", 8)).containsExactly("10.0.0.2");
    network.heal();
    assertThat(keepLookingUp("db", 3)).endsWith("10.0.0.1");
  }

  @Test
  void aStandInsAnswerTakesOverOnceTheFirstServerIsDown() {
    dns.set("both.test", 5, "10.0.0.1");
    second.set("both.test", 5, "10.0.0.2");
    start(second.nameserverTerm());
    lookUp("both.test");
    network.on(to(dns), LOST);
    assertThat(keepLookingUp("both.test", 10.5)).containsExactly("10.0.0.1", "10.0.0.2");
    queries();
    assertThat(keepLookingUp("both.test", 20)).containsExactly("10.0.0.2");
    assertThat(queries().size()).isLessThanOrEqualTo(4 * 6);
  }

  @Test
  void aServerThatCameBackSlowIsHeard() {
    start(second.nameserverTerm());
    network.on(to(dns), LOST);
    lookUp("www.pub");
    passSeconds(20);
    network.on(to(dns), 1500);
    lookUp("db.corp");
    passSeconds(2);
    assertThat(lookUp("db.corp")).isEqualTo("10.0.0.1");
  }

  @Test
  void aLaterCandidateWaitsALittleForAnEarlierOnesSlowServer() {
    start(second.nameserverTerm() + SEARCH);
    network.on(to(dns), 800);
    assertThat(lookUp("db")).isEqualTo("10.0.0.1");
  }

  @Test
  void aLaterCandidateThatWonInDoubtIsSoonAskedForAgain() {
    start(second.nameserverTerm() + SEARCH);
    network.on(to(dns), LOST);
    assertThat(lookUp("db")).isEqualTo("10.0.0.2");
    assertThat(tookMillis).isLessThan(1000);
    lookUp("www");
    assertThat(tookMillis).isLessThan(100);
    network.heal();
    passSeconds(1.1);
    assertThat(lookUp("db")).isEqualTo("10.0.0.1");
  }

  @Test
  void aServerThatCameBackDuringALullIsAskedInItsPlace() {
    start(second.nameserverTerm());
    network.on(to(dns), LOST);
    lookUp("www.pub");
    passSeconds(1800);
    lookUp("www.pub");
    assertThat(tookMillis).isEqualTo(1);
    passSeconds(1800);
    network.on(to(dns), 30);
    assertThat(lookUp("db.corp")).isEqualTo("10.0.0.1");
  }

  @Test
  void aVerySlowServerIsHeardBesideOneThatRefuses() {
    second.on(Query.any(), Behaviour.rcode(Rcode.REFUSED));
    start(second.nameserverTerm());
    network.on(to(dns), 3000);
    for (int i = 0; i < 3; i++) {
      assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    }
  }

  @Test
  void anErrorWithoutTheQuestionMovesOnAtOnce() {
    dns.on(
        Query.any(),
        Behaviour.edit(
            reply -> {
              reply.removeAllRecords(Section.QUESTION);
              reply.getHeader().setRcode(Rcode.REFUSED);
            }));
    start(second.nameserverTerm());
    assertThat(lookUp("www.pub")).isEqualTo("10.0.0.3");
    assertThat(tookMillis).isLessThan(5);
  }
}
