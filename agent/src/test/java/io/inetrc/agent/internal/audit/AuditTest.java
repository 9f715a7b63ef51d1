package io.inetrc.agent.internal.audit;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.Addresses;
import io.inetrc.agent.internal.audit.Answer.Kind;
import io.inetrc.agent.internal.monitor.AuditReport.Difference;
import io.inetrc.agent.internal.monitor.AuditReport.Totals;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import io.inetrc.internal.support.LogLevel;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AuditTest {
  private static final long MS = Clock.MILLISECOND;

  private final Queue<Runnable> queue = new ArrayDeque<>();
  private final List<Long> lookups = new ArrayList<>();
  private long now = Long.MAX_VALUE - Clock.SECOND;
  private Supplier<Answer> jdk = () -> found(1);
  private Supplier<Answer> agent = () -> found(1);
  private Audit audit = on(queue::add);

  @Test
  void theCallerOnlyLeavesTheNameBehind() {
    InetAddress[] handedOut = addresses(1, 2);
    agent = () -> found(2, 1);
    audit.answered("Web.test", handedOut, MS);
    Arrays.fill(handedOut, null);
    assertThat(lookups).isEmpty();
    work();
    assertThat(lookups).hasSize(1);
    assertThat(audit.names()).containsExactly("web.test");
    assertThat(audit.differences()).isEmpty();
  }

  @Test
  void aNameIsComparedOnceAPeriodAndBothSidesAreTimed() {
    audit.answered("web.test", addresses(1), 8 * MS);
    audit.answered("web.test", addresses(1), 0);
    work();
    now += Watchlist.PERIOD - 1;
    audit.answered("web.test", addresses(1), 0);
    assertThat(queue).isEmpty();
    now++;
    audit.answered("web.test", addresses(1), 4 * MS);
    work();
    assertThat(audit.totals()).isEqualTo(new Totals(1, 2, 0, 0, 6, 8, 3, 3));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aSteadyDifferenceIsListedWithBothAnswers(int other) {
    jdk = () -> found(1, 2);
    agent = () -> found(other);
    Difference difference = compare(1, 2).get(0);
    assertThat(difference.jdk().addresses()).containsExactly("10.0.0.1", "10.0.0.2");
    assertThat(difference.agent().addresses()).containsExactly("10.0.0." + other);
  }

  @Test
  void aKnownDifferenceCostsOneLookupAndEndsWhenTheSidesAgree() {
    agent = () -> found(2);
    compare(1);
    lookups.clear();
    assertThat(compare(1)).hasSize(1);
    assertThat(lookups).hasSize(1);
    agent = () -> found(1);
    assertThat(compare(1)).isEmpty();
  }

  @Test
  void aMoveSinceTheJdkWasAskedIsNoDifference() {
    jdk = () -> found(2);
    agent = jdk;
    assertThat(compare(1)).isEmpty();
    assertThat(lookups).hasSize(2);
  }

  @Test
  void aMoveDuringTheComparisonIsNoDifference() {
    jdk = () -> found(lookups.size() < 2 ? 2 : 3);
    agent = jdk;
    assertThat(compare(1)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 60_000})
  void aServerThatGivesItsAddressesInTurnIsNoDifference(int count) {
    AtomicInteger turn = new AtomicInteger();
    jdk = () -> found(turn.incrementAndGet() % count);
    agent = jdk;
    assertThat(compare(0)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "1, 3", "2, 3", "1, 10", "8, 200"})
  void aServerThatPicksAtRandomIsNoDifference(int given, int of) {
    Random random = new Random(1);
    List<Integer> all = new ArrayList<>(IntStream.range(0, of).boxed().toList());
    jdk =
        () -> {
          Collections.shuffle(all, random);
          return found(all.stream().limit(given).mapToInt(Integer::intValue).toArray());
        };
    agent = jdk;
    for (int i = 0; i < 500; i++) {
      assertThat(compare(0)).isEmpty();
    }
  }

  @Test
  void aChangingNameStillDiffersFromAPinAndFromAFailure() {
    AtomicInteger turn = new AtomicInteger();
    jdk = () -> found(turn.incrementAndGet());
    agent = () -> found(999);
    assertThat(compare(0)).hasSize(1);
    agent = () -> Answer.failed(Kind.DENIAL, "no such name", 0);
    assertThat(compare(0).get(0).agent().failure()).isEqualTo("no such name");
  }

  @ParameterizedTest
  @CsvSource({"DENIAL, DENIAL, 0", "UNCLEAR, OUTAGE, 0", "DENIAL, OUTAGE, 1", "OUTAGE, DENIAL, 1"})
  void failuresDifferIfOneIsADenialAndTheOtherAnOutage(Kind theirs, Kind ours, int differences) {
    jdk = () -> Answer.failed(theirs, "theirs", 0);
    agent = () -> Answer.failed(ours, "ours", 0);
    audit.failed("web.test", new UnknownHostException(theirs.name()), 0);
    work();
    assertThat(audit.differences()).hasSize(differences);
  }

  @Test
  void oneLostReplyIsNoDifference() {
    agent = () -> lookups.size() == 1 ? Answer.failed(Kind.OUTAGE, "timeout", 0) : found(1);
    assertThat(compare(1)).isEmpty();
  }

  @Test
  void aFloodOfNamesIsBoundedInRateAndMemory() {
    agent = () -> Answer.failed(Kind.DENIAL, "no such name", 0);
    for (int batch = 0; batch < 11; batch++) {
      for (int i = 0; i < Watchlist.MAX_WAITING + 5; i++) {
        audit.answered(batch + "-" + i + ".test", addresses(1), 0);
      }
      assertThat(queue).hasSize(Watchlist.MAX_WAITING);
      work();
    }
    audit.answered("x".repeat(300), addresses(1), 0);
    assertThat(audit.totals().skipped()).isEqualTo(11 * 5 + 1);
    assertThat(audit.names()).hasSize(Watchlist.MAX_NAMES).doesNotContain("0-0.test");
    assertThat(audit.differences()).hasSize(Findings.MAX_DIFFERENCES);
    assertThat(
            IntStream.range(1, lookups.size())
                .mapToLong(i -> lookups.get(i) - lookups.get(i - 1))
                .min())
        .hasValue(Audit.PACE);
  }

  @Test
  void busyNamesLeaveRoomForANewOne() {
    for (int round = 0; round < 2; round++) {
      work();
      now += Watchlist.PERIOD;
      for (int i = 0; i < Watchlist.MAX_WAITING; i++) {
        audit.answered(i + ".test", addresses(1), 0);
      }
    }
    audit.answered("new.test", addresses(1), 0);
    work();
    assertThat(audit.names()).contains("new.test");
  }

  @Test
  void newSettingsDropWhatWaitsAndMakeEveryNameDue() {
    audit.answered("web.test", addresses(1), 0);
    work();
    audit.answered("db.test", addresses(1), 0);
    audit.settingsChanged(false);
    audit.answered("late.test", addresses(1), 0);
    work();
    assertThat(lookups).hasSize(1);

    audit.settingsChanged(true);
    audit.answered("web.test", addresses(1), 0);
    audit.answered("db.test", addresses(1), 0);
    work();
    assertThat(audit.totals().comparisons()).isEqualTo(3);
    assertThat(audit.names()).containsExactly("db.test", "web.test");
  }

  @Test
  void aFaultOrAMissingThreadCostsOnlyTheComparison() {
    agent =
        () -> {
          throw new IllegalStateException("broken");
        };
    assertThat(compare(1)).isEmpty();
    agent = () -> found(2);
    assertThat(compare(1)).hasSize(1);

    audit =
        on(
            task -> {
              throw new OutOfMemoryError("unable to create native thread");
            });
    audit.answered("web.test", addresses(1), 0);
    assertThat(audit.totals().skipped()).isOne();
  }

  private List<Difference> compare(int... toldByTheJdk) {
    now += Watchlist.PERIOD;
    audit.answered("web.test", addresses(toldByTheJdk), MS);
    work();
    return audit.differences();
  }

  private void work() {
    while (!queue.isEmpty()) {
      queue.remove().run();
    }
  }

  private Audit on(Executor thread) {
    Sides sides =
        new Sides() {
          @Override
          public Answer jdk(String name) {
            lookups.add(now);
            return jdk.get();
          }

          @Override
          public Answer agent(String name) {
            lookups.add(now);
            return agent.get();
          }

          @Override
          public Answer jdkFailure(String message, long nanos) {
            return Answer.failed(Kind.valueOf(message), message, nanos);
          }
        };
    Clock clock = () -> now;
    return new Audit(sides, clock, nanos -> now += nanos, thread, new Log(LogLevel.OFF, clock));
  }

  private static Answer found(int... hosts) {
    return Answer.found(addresses(hosts), 3 * MS);
  }

  private static InetAddress[] addresses(int... hosts) {
    return Arrays.stream(hosts)
        .mapToObj(host -> Addresses.parse("10.0." + host / 256 + "." + host % 256).orElseThrow())
        .toArray(InetAddress[]::new);
  }
}
