package io.inetrc.pools;

import static io.inetrc.pools.app.Driver.APACHE_5;
import static io.inetrc.pools.app.Driver.HIKARI;
import static io.inetrc.pools.app.Driver.JEDIS;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.pools.app.Driver;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** {@code drain} comes and goes while the pools are busy. */
@Tag("slow")
class SwitchingIT {

  @BeforeAll
  static void needsServers() {
    Site.skipReason().ifPresent(Assumptions::abort);
  }

  @Test
  void attachingMovesThePoolsThatAreStuckOnOldAddresses() throws IOException {
    List<Jdk> jdks = Jdk.all();
    try (Site site = new Site(jdks.get(jdks.size() - 1), Libraries.NEWEST, Site.USUAL, it -> it)) {
      site.publish(1, 2);
      site.start(Site.CALLERS);
      Bars.assertOnly(site, site.servedAfterPublishing(3, 4), 1, 2);

      site.command("attach", "--inetrc", TempFiles.write("inetrc", Site.DRAIN).toString());

      Await.until("every pool has moved", () -> isOnlyOn(site.sample(), Set.of(3, 4)));
      Bars.followsAMove(site, 5);
      // What stays on the first hosts are spares that java.net.http had lost before we came.
      Await.until("the old sockets are closed", () -> isOnlyOn(site.sockets(), Set.of(1, 2, 5)));
      assertThat(site.warnings()).isEmpty();
    }
  }

  @Test
  void reloadsSwitchItOnForAPatternAndOffAgain() throws IOException {
    Path inetrc = TempFiles.write("inetrc", "{order, rotate}.\n");
    Path loaded = TempFiles.write("classes", "");
    Set<Driver> drivers = EnumSet.of(APACHE_5, HIKARI, JEDIS);
    try (Site site =
        new Site(
            Jdk.current(),
            Libraries.NEWEST,
            drivers,
            jvm ->
                jvm.agent(inetrc).options("-Xlog:class+load:file=" + loaded + "::filecount=0"))) {
      site.publish(1);
      site.start(Site.CALLERS);
      Bars.assertOnly(site, site.servedAfterPublishing(2), 1);
      assertThat(Files.readString(loaded))
          .contains("io.inetrc.agent.internal.hooks.")
          .doesNotContain("hooks.pools", "InetrcPoolBridge");

      Files.writeString(inetrc, "{drain, 2}. {drain, \"jedis.pools.test\", 0}.\n");
      Await.until(
          "two pools have moved",
          () ->
              site.sockets()
                  .equals(Map.of(APACHE_5, onHost(2), HIKARI, onHost(2), JEDIS, onHost(1))));
      assertThat(site.command("status"))
          .contains("HikariCP", "commons-pool2")
          .containsPattern("hikari.pools.test +8\\b");

      Files.writeString(inetrc, "{order, shuffle}.\n");
      Await.until("the hooks are out", () -> !site.command("status").contains("HikariCP"));
      assertThat(site.servedAfterPublishing(3).get(HIKARI)).containsOnlyKeys(2);
      assertThat(site.faults()).isEmpty();
    }
  }

  private static boolean isOnlyOn(Map<Driver, Map<Integer, Integer>> counts, Set<Integer> hosts) {
    return counts.values().stream().allMatch(byHost -> hosts.containsAll(byHost.keySet()));
  }

  private static Map<Integer, Integer> onHost(int host) {
    return Map.of(host, Site.CALLERS);
  }
}
