package io.inetrc.pools;

import static io.inetrc.pools.app.Driver.APACHE_4;
import static io.inetrc.pools.app.Driver.APACHE_5;
import static io.inetrc.pools.app.Driver.HIKARI;
import static io.inetrc.pools.app.Driver.KEYED_POOL;
import static io.inetrc.pools.app.Driver.OKHTTP;
import static io.inetrc.pools.app.Driver.OKHTTP_SOCKS;
import static io.inetrc.pools.app.Driver.REACTOR_H2_ALONE;
import static io.inetrc.pools.app.Driver.REACTOR_H2_RACING;
import static io.inetrc.pools.app.Driver.SOCKETLESS_POOL;
import static io.inetrc.pools.app.Driver.URL_CONNECTION_PROXIED;
import static io.inetrc.pools.app.Driver.URL_CONNECTION_SOCKS;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import io.inetrc.pools.app.Driver;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import okhttp3.OkHttpClient;
import org.apache.http.HttpHost;
import org.apache.http.client.HttpClient;
import org.apache.http.nio.NHttpConnection;
import org.apache.http.nio.client.HttpAsyncClient;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Proxies, other copies of the clients, pools that must be left alone, and a lone address. */
class UnusualPoolsIT {

  @BeforeAll
  static void needsServers() {
    Site.skipReason().ifPresent(Assumptions::abort);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void connectionsFollowTheNameThatWasDialledUnlessThatWouldDoHarm(Jdk jdk) throws IOException {
    Set<Driver> moving =
        EnumSet.of(
            URL_CONNECTION_PROXIED,
            URL_CONNECTION_SOCKS,
            OKHTTP_SOCKS,
            REACTOR_H2_RACING,
            KEYED_POOL);
    Set<Driver> all = EnumSet.of(REACTOR_H2_ALONE, SOCKETLESS_POOL);
    all.addAll(moving);
    try (Site site = new Site(jdk, Libraries.NEWEST, all, jvm -> jvm.agentWithInetrc(Site.DRAIN))) {
      site.publish(1);
      site.start(Site.CALLERS);

      assertThat(
              site.servedOnceSettled((it, hosts) -> !moving.contains(it) || !hosts.contains(1), 2))
          .allSatisfy(
              (driver, hosts) ->
                  assertThat(hosts).containsOnlyKeys(moving.contains(driver) ? 2 : 1));
      assertThat(site.faults()).isEmpty();
      assertThat(site.warnings()).isEmpty();
    }
  }

  @Tag("slow")
  @Test
  void relocatedCopiesAreDrainedAndAnUnknownVersionIsLeftAlone(@TempDir Path copies)
      throws IOException {
    OtherCopies.write(
        copies,
        Stream.of(
                Driver.class,
                HttpClient.class,
                HttpHost.class,
                NHttpConnection.class,
                HttpAsyncClient.class,
                HikariDataSource.class,
                OkHttpClient.class)
            .map(Jvm::locationOf)
            .toArray(Path[]::new));
    try (Site site =
        new Site(
            Jdk.current(),
            Libraries.NEWEST,
            EnumSet.of(APACHE_4, HIKARI, OKHTTP),
            jvm -> jvm.agentWithInetrc(Site.DRAIN).classPath(copies))) {
      site.publish(1);
      site.start(Site.CALLERS);

      assertThat(site.servedOnceSettled((it, hosts) -> it == OKHTTP || !hosts.contains(1), 2))
          .allSatisfy(
              (driver, hosts) -> assertThat(hosts).containsOnlyKeys(driver == OKHTTP ? 1 : 2));
      assertThat(site.faults()).isEmpty();
      assertThat(site.warnings())
          .singleElement()
          .asString()
          .contains("does not recognise this version of OkHttp", "isHealthy");
    }
  }

  @Tag("slow")
  @Test
  void aRedeployedApplicationsClassLoaderIsNotHeld() throws IOException {
    try (Site site = site(APACHE_5, Site.DRAIN)) {
      site.publish(1);

      site.redeploy();

      assertThat(site.command("status")).contains("Apache HttpClient 5");
    }
  }

  @Test
  void whatAProbeFindsReordersNoOtherName() throws IOException {
    try (Site site = site(APACHE_5, "{drain, 2}. {avoid_failed, 30}.")) {
      site.publish(1);
      site.start(Site.CALLERS);

      site.publish(Driver.REFUSING_HOST);
      Await.until("the probe has failed", () -> !site.warnings().isEmpty());

      assertThat(site.firstOfAnotherName(Driver.REFUSING_HOST, 2)).isEqualTo(Driver.REFUSING_HOST);
    }
  }

  @Test
  void mergedAnswersGiveEachOfThreeReplicasFourOfTwelveConnections() throws IOException {
    try (Site site = site(HIKARI, "{order, rotate}. {merge_answers, \"*.pools.test\", 600}.")) {
      for (int replica = 1; replica <= 3; replica++) {
        site.publish(replica);
        int seen = replica;
        Await.until("the replica has been seen", () -> site.countAddresses() == seen);
      }

      site.start(12);

      Await.until("the pool is full", () -> Site.total(site.sockets().get(HIKARI)) == 12);
      assertThat(site.sockets().get(HIKARI)).isEqualTo(Map.of(1, 4, 2, 4, 3, 4));
    }
  }

  private static Site site(Driver driver, String inetrc) throws IOException {
    return new Site(
        Jdk.current(), Libraries.NEWEST, Set.of(driver), jvm -> jvm.agentWithInetrc(inetrc));
  }
}
