package io.inetrc.internal.engine;

import static io.inetrc.internal.engine.SimulatedNetwork.LOST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.HostEntry;
import io.inetrc.LookupException;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Query;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;

class SearchTest extends Simulation {
  private static final String SEARCH = "{search, [\"x\", \"y\"]}. ";

  @ParameterizedTest
  @CsvSource({
    "a, 1, a.x a.y a",
    "a.b, 1, a.b a.b.x a.b.y",
    "a.b, 5, a.b.x a.b.y a.b",
    "a, 0, a a.x a.y",
    "a.b., 5, a.b"
  })
  void asksInGlibcsOrder(String name, int ndots, String expected) {
    system.families = Families.IPV4_ONLY;
    start(SEARCH + "{ndots, " + ndots + "}.");
    assertThat(lookUp(name)).isEqualTo("NO_SUCH_NAME");
    assertThat(String.join(" ", queries()).replace(" A", "")).isEqualTo(expected);
  }

  @Test
  void goesOnAfterAnEmptyAnswerAndServfail() {
    dns.set("a.x", 20).set("a", 20, "10.0.0.1");
    dns.on(Query.named("a.y"), Behaviour.rcode(Rcode.SERVFAIL));
    start(SEARCH);
    assertThat(lookUp("a")).isEqualTo("10.0.0.1");
    assertThat(tookMillis).isLessThan(10);
  }

  @Test
  void sendsEachCandidatesQueriesWithoutWaitingFirst() {
    dns.set("a", 20, "10.0.0.1");
    time.ticks = true;
    start(SEARCH);
    assertThat(lookUp("a")).isEqualTo("10.0.0.1");
    assertThat(tookMillis).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"six.test, NO_ADDRESS", "none.test, 10.0.0.1"})
  void anAliasEndsTheSearchUnlessItsTargetDoesNotExist(String target, String expected) {
    system.families = Families.IPV4_ONLY;
    dns.cname("a.x", 20, target).set("six.test", 20, "fd00::1").set("a.y", 20, "10.0.0.1");
    start(SEARCH);
    assertThat(lookUp("a")).isEqualTo(expected);
  }

  @Test
  void takesBothFamiliesFromOneCandidate() {
    dns.set("a.x", 20, "fd00::1").set("a.y", 20, "10.0.0.1");
    start(SEARCH);
    assertThat(lookUp("a")).isEqualTo("fd00::1");
  }

  @Test
  void aSilentDomainLeavesTimeForTheNameAsGiven() {
    dns.set("a.y", 20, "10.0.0.2").set("a", 20, "10.0.0.1");
    start(SEARCH);
    network.on(sent -> sent.name().equals("a.x"), LOST);
    assertThat(lookUp("a")).isEqualTo("10.0.0.1");
  }

  @ParameterizedTest
  @CsvSource({"220, a.z", "220, a", "700, a", "800, a.w", "600, a.z"})
  void eachCandidateGetsTheTimeThatGlibcGivesIt(int roundTrip, String known) {
    dns.set(known, 20, "10.0.0.1");
    start("{search, [\"w\", \"x\", \"y\", \"z\"]}. {timeout, 1000}. {retry, 1}.");
    network.on(ANY, roundTrip);
    assertThat(lookUp("a")).isEqualTo("10.0.0.1");
  }

  @Test
  void aSlowCandidateIsWaitedFor() {
    dns.set("a.y", 20, "10.0.0.2").set("a", 20, "10.0.0.1");
    start(SEARCH);
    network.on(sent -> sent.name().equals("a.x"), 3000);
    assertThat(lookUp("a")).isEqualTo("10.0.0.2");
  }

  @Test
  void afterARefusalTheNameAsGivenComesBeforeTheOtherSuffixes() {
    dns.set("a.y", 20, "10.0.0.2").set("a", 20, "10.0.0.1").set("b.y", 20, "10.0.0.3");
    dns.on(query -> query.name().endsWith(".x"), Behaviour.rcode(Rcode.REFUSED));
    start(SEARCH);
    assertThat(List.of(lookUp("a"), lookUp("b"))).containsExactly("10.0.0.1", "10.0.0.3");
  }

  @Test
  void anOutageDoesNotMultiplyTheQueriesByTheList() {
    start(SEARCH);
    network.on(ANY, LOST);
    lookUp("a");
    assertThat(queries()).noneMatch(query -> query.startsWith("a.y"));
  }

  @Test
  void aFailureNamesWhatWasTried() {
    start(SEARCH);
    assertThatThrownBy(() -> engine.addresses("A"))
        .hasMessage("A: no such name (tried A.x, A.y, A)");
  }

  @Test
  void refusesANameThatCannotExistWithoutAsking() {
    start(SEARCH);
    String label = "x".repeat(63);
    for (String name :
        List.of(".", "a..b", ".a", "a b", "a\n", label + "x", (label + ".").repeat(4))) {
      assertThat(lookUp(name)).as(name).isEqualTo("BAD_NAME");
    }
    assertThat(queries()).isEmpty();
    assertThatThrownBy(() -> engine.addresses("a\n")).hasMessage("a\\x{a}: not a valid name");
  }

  @Test
  void aChainLivesByItsShortestTtl() throws Exception {
    dns.cname("_www.x", 20, "edge.test").cname("edge.test", 4, "real.test");
    dns.set("real.test", 20, "10.0.0.1");
    start(SEARCH);
    HostEntry entry = engine.hostEntry("_WWW", null);
    assertThat(entry.canonicalName()).isEqualTo("real.test");
    assertThat(entry.aliases()).containsExactly("_WWW.x", "edge.test");
    assertThat(entry.ttl()).isEqualTo(Duration.ofSeconds(4));
    assertThat(entry.addresses().get(0).getHostName()).isEqualTo("_WWW");
  }

  @Test
  void followsAChainAcrossRepliesAndEndsALoopAtOnce() {
    system.families = Families.IPV4_ONLY;
    dns.cname("a.test", 20, "b.test").set("b.test", 20, "10.0.0.1");
    dns.cname("l1.test", 20, "l2.test").cname("l2.test", 20, "l1.test");
    dns.on(
        Query.any(),
        Behaviour.edit(
            reply -> {
              org.xbill.DNS.Record first = reply.getSection(Section.ANSWER).get(0);
              reply.removeAllRecords(Section.ANSWER);
              reply.addRecord(first, Section.ANSWER);
            }));
    start("");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    assertThat(lookUp("l1.test")).isEqualTo("SERVER_FAILURE");
    assertThat(queries())
        .containsExactly("a.test A", "b.test A", "l1.test A", "l2.test A", "l2.test A plain");
  }

  @Test
  void aReverseLookupGivesOnlyAHostNameWithoutItsFinalDot() throws Exception {
    dns.ptr("10.0.0.1", "a.test").ptr("fd00::1", "six.test").ptr("10.0.0.2", "a;rm.test");
    start("");
    assertThat(engine.reverse(address("10.0.0.1")).canonicalName()).isEqualTo("a.test");
    assertThat(engine.reverse(address("fd00::1")).canonicalName()).isEqualTo("six.test");
    assertThatThrownBy(() -> engine.reverse(address("10.0.0.2")))
        .isInstanceOf(LookupException.class);
  }
}
