package io.inetrc.internal.engine;

import static io.inetrc.internal.engine.SimulatedNetwork.LOST;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.LookupException.Reason;
import io.inetrc.internal.observe.Latency;
import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the engine does for Netty, for pools and for monitoring. */
class OtherCallersTest extends Simulation {
  private static final int NO_CAP = Integer.MAX_VALUE;

  @BeforeEach
  void zone() {
    dns.set("a.test", 10, "10.0.0.1");
  }

  private String lookUp(String name, Freshness freshness) {
    return time.join(
        engine
            .addressesAsync(name, null, freshness)
            .handle(
                (addresses, failure) -> failure == null ? Outcomes.describe(addresses) : "none"));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 2, 3, '', 10.0.0.2",
    "0, 2, 1, '', 10.0.0.1",
    "0, 0, 0, '', 10.0.0.2",
    "0, 2, 3, '{max_ttl, 20}.', 10.0.0.1",
    "60, 600, 50, '', 10.0.0.1",
    "60, 600, 50, '{min_ttl, 1}.', 10.0.0.2"
  })
  void aCallersTtlsHoldUnlessTheInetrcSetsTheTerm(
      int min, int max, int seconds, String terms, String expected) {
    start(terms);
    lookUp("a.test");
    dns.set("a.test", 10, "10.0.0.2");
    passSeconds(seconds);
    assertThat(lookUp("a.test", new Freshness(min, max, 0, Long.MAX_VALUE))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"'', 10.0.0.2", "'{negative_ttl, 10}.', none"})
  void soDoesItsTimeForDenials(String terms, String expected) {
    start(terms);
    lookUp("new.test");
    dns.set("new.test", 10, "10.0.0.2");
    assertThat(lookUp("new.test", new Freshness(0, NO_CAP, 0, Long.MAX_VALUE))).isEqualTo(expected);
  }

  @Test
  void aClearedCacheIsClearedWhateverTheInetrcSays() {
    start("{max_ttl, 20}.");
    lookUp("a.test");
    dns.set("a.test", 10, "10.0.0.2");
    passSeconds(2);
    assertThat(lookUp("a.test", new Freshness(0, NO_CAP, 0, Clock.SECOND))).isEqualTo("10.0.0.2");
  }

  @Test
  void aCallerWithNoCacheIsBridgedThroughAnOutageWithoutAFlood() {
    start("");
    lookUp("a.test");
    network.on(ANY, SimulatedNetwork.PORT_CLOSED);
    queries();
    for (int i = 0; i < 20; i++) {
      assertThat(lookUp("a.test", new Freshness(0, 0, 0, Long.MAX_VALUE))).isEqualTo("10.0.0.1");
    }
    assertThat(queries()).hasSize(4);
  }

  @Test
  void aLookupCompletesThoughNoThreadIsLeftToHandItOver() {
    start("");
    network.on(ANY, 50);
    CompletableFuture<InetAddress[]> result = engine.addressesAsync("a.test", null);
    passSeconds(0.01);
    time.outOfThreads = true;
    passSeconds(1);
    assertThat(result).isCompleted();
    assertThat(engine.addressesAsync("b.test", null)).isCompletedExceptionally();
  }

  @ParameterizedTest
  @CsvSource({"1, ''", "0, '{max_ttl, 0}.'"})
  void aWatchedNameIsFollowedAtABoundedRateUntilDnsFails(int ttl, String terms) throws Exception {
    system.families = Families.IPV4_ONLY;
    dns.set("a.test", ttl, "10.0.0.1");
    start(terms + "{timeout, 100}.");
    assertThat(engine.freshAddresses("a.test")).isNull();
    watchFor(3);
    assertThat(engine.freshAddresses("A.test")).containsExactly(address("10.0.0.1"));
    dns.set("a.test", ttl, "10.0.0.2");
    watchFor(2);
    assertThat(engine.freshAddresses("a.test")).containsExactly(address("10.0.0.2"));
    assertThat(queries().size()).isBetween(5, 11);
    network.on(ANY, LOST);
    watchFor(2);
    assertThat(engine.freshAddresses("a.test")).isNull();
  }

  private void watchFor(int seconds) {
    for (int i = 0; i < 100 * seconds; i++) {
      engine.freshAddresses("a.test");
      passSeconds(0.01);
    }
  }

  @Test
  void mergedAnswersHoldEveryAddressSeenLatelyInTheOrderFirstSeen() {
    start("{merge_answers, \"*.test\", 10}.");
    for (String literal : new String[] {"10.0.0.3", "10.0.0.1", "10.0.0.3", "10.0.0.2"}) {
      passSeconds(2);
      dns.set("a.test", 1, literal).set("b.other", 1, literal);
      lookUp("a.test");
      assertThat(lookUp("b.other")).isEqualTo(literal);
    }
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.3 10.0.0.1 10.0.0.2");
    passSeconds(7);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.3 10.0.0.2");
  }

  @Test
  void aFamilyThatIsAlwaysLateLosesItsOldAddressesToo() {
    start("{merge_answers, \"a.test\", 5}. {prefetch, false}.");
    network.on(AAAA, 300);
    for (int i = 1; i <= 6; i++) {
      passSeconds(2);
      dns.set("a.test", 1, "10.0.0.1", "fd00::" + i);
      lookUp("a.test");
    }
    passSeconds(0.5);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1 fd00::4 fd00::5 fd00::6");
  }

  @Test
  void mergedAnswersAreBounded() {
    start("{merge_answers, \"a.test\", 3600}.");
    for (int i = 1; i <= 70; i++) {
      passSeconds(2);
      dns.set("a.test", 1, "10.0.0." + i);
      lookUp("a.test");
    }
    assertThat(lookUp("a.test").split(" ", -1)).hasSize(64).startsWith("10.0.0.7");
  }

  @Test
  void failuresAreCountedByReasonAndWaitsByLength() {
    start("");
    network.on(ANY, 30);
    lookUp("a.test");
    lookUp("a.test");
    lookUp("none.test");
    network.on(ANY, LOST);
    lookUp("b.test");
    assertThat(engine.failuresByReason())
        .containsEntry(Reason.NO_SUCH_NAME, 1L)
        .containsEntry(Reason.TIMEOUT, 1L)
        .containsEntry(Reason.REFUSED, 0L);
    Latency.Snapshot latency = engine.latency();
    assertThat(latency.counts().get(latency.boundsMillis().indexOf(25L))).isZero();
    assertThat(latency.counts().get(latency.boundsMillis().indexOf(50L))).isEqualTo(2);
    assertThat(latency.count()).isEqualTo(3);
    assertThat(latency.sumNanos()).isEqualTo(10_060 * Clock.MILLISECOND);
    assertThat(engine.cacheSize()).isEqualTo(3);
  }
}
