package io.inetrc.pools;

import static io.inetrc.pools.app.Driver.OTHER_REFUSING_HOST;
import static io.inetrc.pools.app.Driver.REFUSING_HOST;
import static io.inetrc.pools.app.Driver.SILENT_HOST;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.pools.app.Driver;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Jdk;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/** What {@code drain} promises for every client, checked on all of them in one JVM. */
final class Bars {
  /** These send everything over one connection, or may. */
  private static final Set<Driver> UNSPREAD =
      EnumSet.of(
          Driver.JDK_H2C,
          Driver.JDK_H2,
          Driver.OKHTTP_H2,
          Driver.REACTOR_H2,
          Driver.GRPC_PICK_FIRST);

  private Bars() {}

  /** Without {@code thoroughly}, it leaves out the longer half. */
  static void check(Jdk jdk, Libraries libraries, boolean thoroughly) throws IOException {
    try (Site site = new Site(jdk, libraries, Site.USUAL, jvm -> jvm.agentWithInetrc(Site.DRAIN))) {
      site.publish(1, 2);
      site.start(Site.CALLERS);
      reachesTheNewBackendsOfAScaleOut(site);
      followsAMove(site, 6, 7);
      assertThat(site.warnings()).isEmpty();
      staysWhenTheNewAddressesAreDead(site);
      closesWhatItDrained(site, 6, 7);
      if (thoroughly) {
        passesOverADeadAddress(site);
        survivesDnsThatKeepsMoving(site);
        staysWhenTheNameIsDenied(site);
      }
    }
  }

  private static void reachesTheNewBackendsOfAScaleOut(Site site) {
    Map<Driver, Map<Integer, Integer>> served =
        site.servedOnceSettled(Bars::hasSpread, 1, 2, 3, 4, 5);
    assertThat(Set.copyOf(site.faults())).as("faults in a scale-out").isEmpty();
    served.keySet().removeAll(UNSPREAD);
    // Jedis shuffles the addresses itself.
    assertThat(served.remove(Driver.JEDIS).keySet()).containsAnyOf(3, 4, 5);
    assertThat(served).allSatisfy((driver, hosts) -> assertThat(hosts).containsKeys(3, 4, 5));
  }

  private static boolean hasSpread(Driver driver, Set<Integer> hosts) {
    return UNSPREAD.contains(driver)
        || (driver == Driver.JEDIS
            ? !boxed(1, 2).containsAll(hosts)
            : hosts.containsAll(boxed(3, 4, 5)));
  }

  static BiPredicate<Driver, Set<Integer>> onlyOn(int... hosts) {
    return (driver, serving) -> boxed(hosts).containsAll(serving);
  }

  static void followsAMove(Site site, int... hosts) {
    assertOnly(site, site.servedOnceSettled(onlyOn(hosts), hosts), hosts);
  }

  private static void staysWhenTheNewAddressesAreDead(Site site) {
    assertOnly(site, site.servedAfterPublishing(REFUSING_HOST, SILENT_HOST), 6, 7);
    assertThat(site.warnings()).anyMatch(line -> line.contains("its pooled connections stay"));
  }

  private static void passesOverADeadAddress(Site site) {
    assertOnly(site, site.servedOnceSettled(onlyOn(1), OTHER_REFUSING_HOST, SILENT_HOST, 1), 1);
  }

  private static void survivesDnsThatKeepsMoving(Site site) {
    for (int host = 2; host <= 6; host++) {
      site.publish(host, host + 1);
      site.pause(Duration.ofSeconds(2));
    }
    followsAMove(site, 1, 2);
    closesWhatItDrained(site, 1, 2);
  }

  private static void staysWhenTheNameIsDenied(Site site) {
    site.deny();
    site.pause(Site.BAR);
    assertOnly(site, site.sample(), 1, 2);
  }

  static void closesWhatItDrained(Site site, int... current) {
    try {
      Await.until(
          "the old sockets are closed",
          () -> site.sockets().values().stream().allMatch(open -> isFew(open, current)));
    } catch (AssertionError timedOut) {
      throw new AssertionError("sockets by host: " + site.sockets(), timedOut);
    }
  }

  private static boolean isFew(Map<Integer, Integer> open, int... current) {
    int count = Site.total(open);
    return boxed(current).containsAll(open.keySet()) && count > 0 && count <= Site.CALLERS;
  }

  /** Nothing has failed so far, and only these hosts have served. */
  static void assertOnly(Site site, Map<Driver, Map<Integer, Integer>> served, int... hosts) {
    assertThat(Set.copyOf(site.faults()))
        .as("faults before serving from %s", boxed(hosts))
        .isEmpty();
    assertThat(served)
        .allSatisfy((driver, counts) -> assertThat(counts.keySet()).isSubsetOf(boxed(hosts)));
  }

  private static List<Integer> boxed(int... hosts) {
    return Arrays.stream(hosts).boxed().toList();
  }
}
