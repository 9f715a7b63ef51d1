package io.inetrc.pools;

import static io.inetrc.pools.app.Driver.APACHE_5;
import static io.inetrc.pools.app.Driver.HIKARI;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** When connections must stay. Each test ends with a move, to show that they could have gone. */
@Tag("slow")
class NothingDrainedIT {
  private final Path inetrc = TempFiles.write("inetrc", "{drain, 2}.");

  @BeforeAll
  static void needsServers() {
    Site.skipReason().ifPresent(Assumptions::abort);
  }

  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void byAGainedAddressUnderPreserveOrByAnOutage(Jdk jdk) throws IOException {
    try (Site site = busyOnTheFirstHost(jdk)) {
      site.publish(2, 1);
      assertAllStay(site);

      site.failDns();
      assertAllStay(site);
      edit(site, "{serve_stale, 0}.");
      assertAllStay(site);

      site.mendDns();
      Bars.followsAMove(site, 3);
    }
  }

  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void whileTheyAreYoungOrTheAgentOnlyAuditsOrIsOff(Jdk jdk) throws IOException {
    try (Site site = busyOnTheFirstHost(jdk)) {
      edit(site, "{drain, 600}.");
      site.publish(2);
      assertAllStay(site);

      edit(site, "{audit, true}.");
      assertAllStay(site);
      edit(site, "{enabled, false}.");
      assertAllStay(site);

      Files.writeString(inetrc, "{drain, 2}.");
      Bars.followsAMove(site, 2);
    }
  }

  private Site busyOnTheFirstHost(Jdk jdk) throws IOException {
    Site site =
        new Site(jdk, Libraries.NEWEST, EnumSet.of(APACHE_5, HIKARI), jvm -> jvm.agent(inetrc));
    site.publish(1);
    site.start(Site.CALLERS);
    return site;
  }

  private void edit(Site site, String term) throws IOException {
    Files.writeString(inetrc, "{drain, 2}. " + term);
    Await.until(term + " is in force", () -> site.command("status").contains(term));
  }

  private static void assertAllStay(Site site) {
    site.pause(Site.BAR);
    Bars.assertOnly(site, site.sample(), 1);
    assertThat(site.command("status", "--json")).containsPattern("\"drained\": ?\\{\\s*}");
  }
}
