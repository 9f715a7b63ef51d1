package io.inetrc.internal.engine;

import static io.inetrc.internal.engine.SimulatedNetwork.LOST;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.observe.Counters;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CachingTest extends Simulation {
  @BeforeEach
  void zone() {
    system.families = Families.IPV4_ONLY;
    dns.set("a.test", 20, "10.0.0.3", "10.0.0.1", "10.0.0.3", "10.0.0.2");
  }

  @Test
  void keepsTheServersOrderAndDropsLaterDuplicates() {
    start("");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.3 10.0.0.1 10.0.0.2");
    assertThat(lookUp("A.Test")).isEqualTo("10.0.0.3 10.0.0.1 10.0.0.2");
    assertThat(queries()).containsExactly("a.test A");
    assertThat(engine.counters()).isEqualTo(new Counters.Snapshot(1, 1, 0, 0, 0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          20  |                                                   | 20
          600 |                                                   | 30
          600 | {max_ttl, 100}.                                   | 100
          600 | {max_ttl, 100}. {max_ttl, "*.test", 7}.           | 7
          0   | {min_ttl, 3}.                                     | 3
          0   | {min_ttl, "other.test", 9}. {min_ttl, "a.test", 2}. | 2
          0   | {min_ttl, 60}. {max_ttl, 10}.                     | 10
          """)
  void livesByTheTtlWithinTheCaps(int ttl, String terms, int seconds) {
    dns.set("a.test", ttl, "10.0.0.1");
    start("{prefetch, false}. " + (terms == null ? "" : terms));
    lookUp("a.test");
    dns.set("a.test", ttl, "10.0.0.2");
    passSeconds(seconds - 0.01);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    passSeconds(0.02);
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.2");
  }

  @Test
  void aCapOfZeroUsesAnAnswerOnceAndNeverAsAStaleOne() {
    dns.set("a.test", 0, "10.0.0.1");
    start("{max_ttl, 0}.");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.1");
    network.on(ANY, LOST);
    assertThat(lookUp("a.test")).isEqualTo("TIMEOUT");
  }

  @Test
  void asksEveryTimeWithTheCacheOff() {
    start("{cache_size, 0}.");
    lookUp("a.test");
    lookUp("a.test");
    assertThat(queries()).hasSize(2);
  }

  @Test
  void aFullCacheKeepsTheNamesInUse() {
    start("{cache_size, 10}.");
    for (int i = 0; i < 100; i++) {
      dns.set("once" + i + ".test", 20, "10.0.1.1");
      lookUp("once" + i + ".test");
      if (i % 5 == 0) {
        lookUp("a.test");
      }
    }
    assertThat(queries()).containsOnlyOnce("a.test A");
    assertThat(engine.cachedNames()).hasSize(10);
  }

  @ParameterizedTest
  @CsvSource({"60, 0", "600000, 1"})
  void sweepsAtThePaceOfCacheRefresh(int millis, int left) {
    start("{serve_stale, 0}. {cache_refresh, " + millis + "}.");
    lookUp("a.test");
    passSeconds(19);
    assertThat(engine.cachedNames()).hasSize(1);
    passSeconds(3);
    assertThat(engine.flush(null)).isEqualTo(left);
  }

  @ParameterizedTest
  @CsvSource({"60, 10", "4, 4"})
  void keepsNoSuchNameByTheSoaUnderTheCap(int soa, int seconds) {
    dns.negativeTtl(soa);
    start("");
    assertThat(lookUp("new.test")).isEqualTo("NO_SUCH_NAME");
    dns.set("new.test", 20, "10.0.0.9");
    passSeconds(seconds - 0.1);
    assertThat(lookUp("new.test")).isEqualTo("NO_SUCH_NAME");
    passSeconds(0.2);
    assertThat(lookUp("new.test")).isEqualTo("10.0.0.9");
  }

  @Test
  void keepsATimeoutForASecond() {
    start("");
    network.on(ANY, LOST);
    assertThat(lookUp("a.test")).isEqualTo("TIMEOUT");
    network.heal();
    passSeconds(0.9);
    assertThat(lookUp("a.test")).isEqualTo("TIMEOUT");
    passSeconds(0.2);
    assertThat(lookUp("a.test")).startsWith("10.0.0.3");
  }

  @Test
  void callersOfABusyNameNeverWait() {
    start("");
    network.on(ANY, 50);
    lookUp("a.test");
    for (int second = 0; second < 200; second += 7) {
      passSeconds(7);
      lookUp("a.test");
      assertThat(tookMillis).isZero();
    }
    assertThat(queries().size()).isBetween(10, 14);
  }

  @Test
  void anIdleNameCausesNoTraffic() {
    start("");
    lookUp("a.test");
    lookUp("a.test");
    passSeconds(300);
    assertThat(queries()).hasSize(1);
  }

  @Test
  void aNameThatFallsIdleIsRefreshedOnceAtMost() {
    start("");
    lookUp("a.test");
    passSeconds(10);
    lookUp("a.test");
    passSeconds(300);
    assertThat(queries()).hasSize(2);
  }

  @Test
  void aRefreshThatFoundNoThreadIsLeftToTheNextCaller() {
    start("");
    lookUp("a.test");
    passSeconds(10);
    lookUp("a.test");
    time.backgroundIsFull = true;
    passSeconds(100);
    dns.set("a.test", 20, "10.0.0.9");
    assertThat(lookUp("a.test")).isEqualTo("10.0.0.9");
  }

  @Test
  void aFlushedNameIsAskedAgainAndLeavesNoTimer() {
    start("");
    lookUp("a.test");
    passSeconds(1);
    int housekeeping = time.timerCount();
    passSeconds(10);
    lookUp("a.test");
    assertThat(engine.flush("other.test")).isZero();
    assertThat(engine.flush("A.test.")).isEqualTo(1);
    assertThat(time.timerCount()).isEqualTo(housekeeping);
    lookUp("a.test");
    assertThat(queries()).hasSize(2);
  }

  @Test
  void aRotationGoesOnAcrossAnswersThatAreNotKept() {
    dns.set("a.test", 0, "10.0.0.1", "10.0.0.2", "10.0.0.3");
    start("{order, rotate}. {max_ttl, 0}.");
    for (int round = 0; round < 5; round++) {
      assertThat(List.of(lookUp("a.test"), lookUp("a.test"), lookUp("a.test")))
          .doesNotHaveDuplicates();
    }
  }
}
