package io.inetrc.agent.internal.hooks.pools.decision;

import static io.inetrc.agent.internal.hooks.pools.decision.World.IPV6;
import static io.inetrc.agent.internal.hooks.pools.decision.World.hosts;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The decision, under {@code {drain, 10}} unless a test says otherwise. */
class DrainerTest {
  private static final String NAME = "db.test";
  private static final int PORT = 5432;
  private static final int NEVER = -1;

  private final World world = new World();
  private final Drainer drainer = new Drainer(world, world, world, world, new Random(1));

  @BeforeEach
  void twoBackends() {
    world.answer = hosts(1, 2);
  }

  @Test
  void anUnchangedNameCostsNoProbeAndNoBackgroundWork() {
    assertThat(secondsUntilDrained(oldConnectionTo(1))).isEqualTo(NEVER);
    assertThat(world.probedPorts).isEmpty();
    assertThat(world.isIdle()).isTrue();
  }

  @Test
  void aMoveDrainsAPoolAtRandomMomentsWithinTheTime() {
    List<Pooled> pool = new ArrayList<>(Stream.generate(() -> connectionTo(1)).limit(200).toList());
    world.pass(10);
    world.answer = hosts(3);
    pool.removeIf(drainer::isDueAtBorrow);

    for (int second = 1; second <= 10; second++) {
      world.pass(1);
      int before = pool.size();
      pool.removeIf(drainer::isDueAtBorrow);
      assertThat(before - pool.size()).as("drained in second %d", second).isBetween(8, 35);
    }
    assertThat(pool).isEmpty();
  }

  @Test
  void aLostAddressCountsForEveryEarlierConnection() {
    Pooled onTheOther = oldConnectionTo(1);
    world.answer = hosts(1);

    assertThat(secondsUntilDrained(onTheOther)).isBetween(1, 10);
  }

  @Test
  void aGainedAddressCountsOnlyWhereConnectionsAreSpread() {
    Pooled connection = oldConnectionTo(1);
    world.answer = hosts(1, 2, 3);
    assertThat(secondsUntilDrained(connection)).isEqualTo(NEVER);

    world.spreads = true;
    world.answer = hosts(1, 2, 3, 4);
    assertThat(secondsUntilDrained(connection)).isBetween(1, 10);
  }

  @Test
  void aConnectionMadeAfterTheChangeStays() {
    Pooled earlier = oldConnectionTo(1);
    world.answer = hosts(3);

    assertThat(secondsUntilDrained(connectionTo(3))).isEqualTo(NEVER);
    assertThat(secondsUntilDrained(earlier)).isBetween(0, 1);
  }

  @Test
  void aConnectionFirstSeenOnALostOrUnknownAddressGoesOnceItIsOldEnough() {
    assertThat(secondsUntilDrained(connectionTo(9))).isEqualTo(10);
    assertThat(secondsUntilDrained(drainer.track(new Peer(NAME, PORT, Set.of())))).isEqualTo(10);
  }

  @Test
  void oneFromBeforeTheHooksIsAsOldAsTheyAreIfItsAddressIsLost() {
    Pooled first = oldConnectionTo(1);
    world.pass(50);
    drainer.startWatching();
    world.pass(4);
    Pooled young = drainer.trackEarlier(new Peer(NAME, PORT, hosts(9)));
    assertThat(secondsUntilDrained(young)).isEqualTo(6);

    world.answer = hosts(3);
    assertThat(secondsUntilDrained(first)).isBetween(1, 10);
    world.pass(10);
    assertThat(secondsUntilDrained(drainer.trackEarlier(new Peer(NAME, PORT, hosts(1)))))
        .isEqualTo(1);
    assertThat(secondsUntilDrained(drainer.trackEarlier(new Peer(NAME, PORT, hosts(3)))))
        .isEqualTo(NEVER);
  }

  @Test
  void noConnectionGoesBeforeItsFirstUse() {
    Pooled spare = drainer.track(new Peer(NAME, PORT, hosts(1)));
    Pooled busy = oldConnectionTo(1);
    world.answer = hosts(3);
    secondsUntilDrained(busy);
    world.pass(30);
    secondsUntilDrained(connectionTo(9));

    assertThat(drainer.isDueAtBorrow(spare)).isFalse();
    assertThat(drainer.isDueAtBorrow(spare)).isTrue();
  }

  @Test
  void dnsThatNeverRestsMakesTheTimeALifetime() {
    for (int host = 1; host < 90; ) {
      Pooled connection = connectionTo(host);
      int age = 0;
      for (; !drainer.isDueAtBorrow(connection); age++) {
        world.answer = hosts(++host);
        world.pass(1);
      }
      assertThat(age).isBetween(10, 11);
    }
  }

  @Test
  void withoutAFreshAnswerNothingGoesEvenAfterAMove() {
    Pooled connection = oldConnectionTo(1);
    world.answer = hosts(3);
    drainer.isDueAtBorrow(connection);
    world.pass(10);

    world.answer = null;
    assertThat(secondsUntilDrained(connection)).isEqualTo(NEVER);

    world.answer = hosts(3);
    assertThat(secondsUntilDrained(connection)).isEqualTo(1);
  }

  @Test
  void aBorrowNeverProbesOnItsOwnThread() {
    Pooled connection = connectionTo(9);
    world.pass(60);

    assertThat(drainer.isDueAtBorrow(connection)).isFalse();
    assertThat(world.probedPorts).isEmpty();
    world.pass(0);
    assertThat(world.probedPorts).containsExactly(PORT);
    assertThat(drainer.isDueAtBorrow(connection)).isTrue();
  }

  @Test
  void connectionsStayUntilANewAddressAcceptsAndTheOthersGoLast() {
    Pooled connection = oldConnectionTo(1);
    world.answer = hosts(3, 4);
    world.dead = hosts(3, 4);
    assertThat(secondsUntilDrained(connection)).isEqualTo(NEVER);
    assertThat(world.probedPorts).hasSizeLessThanOrEqualTo(20);

    world.dead = hosts(3);
    assertThat(secondsUntilDrained(connection)).isBetween(0, 4);
    assertThat(world.goingLast).isEqualTo(hosts(3));
  }

  @Test
  void aProofDoesNotCoverTheNextAnswerNorALaterTime() {
    Pooled first = oldConnectionTo(1);
    Pooled second = oldConnectionTo(1);
    world.answer = hosts(3);
    drainer.isDueAtBorrow(first);
    world.pass(10);
    assertThat(drainer.isDueAtBorrow(first)).isTrue();
    drainer.drain(first);

    world.pass(6);
    assertThat(drainer.isDueAtBorrow(second)).isFalse();
    world.pass(0);
    world.answer = hosts(4);
    assertThat(drainer.isDueAtBorrow(second)).isFalse();
  }

  @Test
  void theFamilyInUseMustWorkIfTheNameStillHasIt() {
    Pooled connection = oldConnectionTo(1);
    world.answer = hosts(3, IPV6);
    world.dead = hosts(3);
    assertThat(secondsUntilDrained(connection)).isEqualTo(NEVER);

    world.answer = hosts(IPV6);
    assertThat(secondsUntilDrained(connection)).isEqualTo(1);
  }

  @Test
  void aPoolThatIsSeldomUsedIsDrainedToo() {
    Pooled connection = oldConnectionTo(1);
    world.answer = null;
    assertThat(drainer.isDueAtBorrow(connection)).isFalse();
    world.answer = hosts(3);
    world.pass(90);

    assertThat(drainer.isDueAtBorrow(connection)).isTrue();
  }

  @Test
  void theBackgroundWorkForAnAbandonedPoolEnds() {
    Pooled connection = oldConnectionTo(1);
    world.answer = hosts(3);
    drainer.isDueAtBorrow(connection);

    world.pass(121);

    assertThat(world.isIdle()).isTrue();
  }

  @Test
  void aNameThatIsNotDrainedIsNeverAskedFor() {
    world.drainSeconds = 0;

    assertThat(secondsUntilDrained(connectionTo(9))).isEqualTo(NEVER);
    assertThat(world.questions).isZero();
  }

  @Test
  void eachConnectionCountsOnceAndTheNamesAreBounded() {
    Pooled connection = drainer.track(new Peer("DB.test", PORT, hosts(1)));
    drainer.drain(connection);
    drainer.drain(connection);
    assertThat(drainer.drainedByName()).isEqualTo(Map.of(NAME, 1L));

    for (int i = 1; i < Tally.MAX_NAMES + 5; i++) {
      drainer.drain(drainer.track(new Peer("n" + i, PORT, hosts(1))));
    }
    assertThat(drainer.drainedByName())
        .hasSize(Tally.MAX_NAMES + 1)
        .containsEntry(Tally.OTHERS, 5L);
  }

  private Pooled connectionTo(int host) {
    Pooled connection = drainer.track(new Peer(NAME, PORT, hosts(host)));
    connection.markUsed();
    return connection;
  }

  private Pooled oldConnectionTo(int host) {
    Pooled connection = connectionTo(host);
    world.pass(10);
    return connection;
  }

  /** Borrows it every second for a minute. */
  private int secondsUntilDrained(Pooled connection) {
    for (int second = 0; second < 60; second++) {
      if (drainer.isDueAtBorrow(connection)) {
        drainer.drain(connection);
        return second;
      }
      world.pass(1);
    }
    return NEVER;
  }
}
