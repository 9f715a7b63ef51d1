package io.inetrc.it.ops;

import static io.inetrc.it.ops.Ops.ready;
import static io.inetrc.it.ops.Ops.startApp;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Backends;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Prerequisites;
import io.inetrc.testkit.Query;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The files of examples/prometheus, with the real exporter and promtool. */
@Tag("slow")
class PrometheusIT {
  private static final Path EXAMPLES = Path.of(System.getProperty("inetrc.examples"), "prometheus");

  @TempDir Path directory;

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void theExporterGivesEveryFigureWithoutCopyingTheCache(Jdk jdk) throws IOException {
    Path classes = directory.resolve("classes.log");
    Exporter exporter = Exporter.onAFreePort();
    try (DnsServer dns = DnsServer.start().set("web.test", 600, "10.0.0.1")) {
      dns.on(Query.named("lost.test"), Behaviour.drop());
      String terms = "{jmx, true}. {max_ttl, 600}. {timeout, 3000}. {retry, 1}.\n";
      Path inetrc = TempFiles.write("inetrc", dns.inetrc() + terms);
      Jvm jvm = Jvm.on(jdk).options("-Xlog:class+load:file=" + classes + ":none").agent(inetrc);
      try (Child app = startApp(jvm.options(exporter.option()))) {
        exporter.await("inetrc_failures_total{reason=\"timeout\"} 0.0");
        Stream.of("web.test", "web.test", "nope.test", "lost.test").forEach(app::ask);
        String server = "server=\"127.0.0.1:" + dns.port() + "\"} ";
        String metrics = exporter.scrape();
        assertThat(metrics.lines())
            .contains(
                "jmx_scrape_error 0.0",
                "inetrc_state{state=\"on\"} 1.0",
                "inetrc_stood_aside 0.0",
                "inetrc_reload_failed 0.0",
                "inetrc_hits_total 1.0",
                "inetrc_misses_total 3.0",
                "inetrc_refreshes_total 0.0",
                "inetrc_failures_total{reason=\"no_such_name\"} 1.0",
                "inetrc_failures_total{reason=\"timeout\"} 1.0",
                "inetrc_lookups_within_total{le=\"+Inf\"} 3.0",
                "inetrc_audit_compared_names_total 0.0",
                "inetrc_audit_differing_names 0.0");
        assertThat(metrics)
            .containsPattern("inetrc_cached_names [23].0")
            .containsPattern("inetrc_lookups_within_total\\{le=\"0.001\"} [012].0")
            .containsPattern("inetrc_lookup_seconds_total [1-9]")
            .containsPattern("inetrc_server_queries_total\\{" + server + "[1-9]")
            .containsPattern("inetrc_server_timeouts_total\\{" + server + "[1-9]")
            .containsPattern("inetrc_server_health\\{health=\"\\w+\"," + server + "1.0");
        assertThat(metricsOfTheAlerts()).hasSize(5).allMatch(name -> metrics.contains("\n" + name));

        Files.writeString(inetrc, "{order, sideways}.");
        exporter.await("inetrc_reload_failed 1.0");
        Files.writeString(inetrc, dns.inetrc() + terms + "{enabled, false}.");
        exporter.await("inetrc_state{state=\"off\"} 1.0");
        exporter.await("inetrc_reload_failed 0.0");

        String copy = ".CachedName ";
        assertThat(Files.readString(classes).contains(copy)).isFalse();
        Files.writeString(inetrc, dns.inetrc() + terms);
        exporter.await("inetrc_state{state=\"on\"} 1.0");
        app.ask("web.test");
        Ops.status(jdk, app.pid());
        assertThat(Files.readString(classes).contains(copy)).as("status does copy").isTrue();
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void drainedConnectionsAreCountedByName(Jdk jdk) throws IOException {
    Exporter exporter = Exporter.onAFreePort();
    try (DnsServer dns = DnsServer.start().set("web.test", 1, "127.0.0.1");
        Backends backends = Backends.start("127.0.0.1", "127.0.0.2").keepAlive(true)) {
      Jvm jvm = Jvm.on(jdk).agentWithInetrc(dns.inetrc() + "{jmx, true}. {drain, 1}.");
      try (Child app = ready(jvm.options(exporter.option()).mainClass(JmxApp.class).start())) {
        String fetch = "fetch http://web.test:" + backends.port() + "/";
        assertThat(List.of(app.ask(fetch), app.ask(fetch))).containsOnly("127.0.0.1");
        dns.set("web.test", 1, "127.0.0.2");
        Await.until("the pool has moved", () -> app.ask(fetch).equals("127.0.0.2"));
        exporter.await("inetrc_drained_connections_total{name=\"web.test\"} 1.0");
        exporter.await("inetrc_pool_hooked{pool=\"HttpURLConnection\"} 1.0");
        assertThat(Ops.status(jdk, app.pid()).toString())
            .contains("\"pools\":{\"HttpURLConnection\":true},\"drained\":{\"web.test\":1}");
        assertThat(Ops.run(jdk, "status", app.pid()).succeeded().lines())
            .containsSubsequence(
                "Pools", "  HttpURLConnection  hooked", "Drained connections", "  web.test  1");
      }
    }
  }

  @Test
  void theAlertsFireWhenTheyShouldAndOnlyThen() {
    Prerequisites.skipWithout("promtool").ifPresent(Assumptions::abort);
    String promtool = Prerequisites.program("promtool");
    Result checked =
        Command.of(promtool, "check", "rules", "alerts.yaml").directory(EXAMPLES).run();
    assertThat(checked.succeeded().stdout()).contains("4 rules found");
    Command.of(promtool, "test", "rules", "alerts_test.yaml").directory(EXAMPLES).run().succeeded();
  }

  private static Stream<String> metricsOfTheAlerts() throws IOException {
    String alerts = Files.readString(EXAMPLES.resolve("alerts.yaml"));
    return Pattern.compile("inetrc_\\w+").matcher(alerts).results().map(found -> found.group());
  }

  /** Its address is one on which no other test could take the port meanwhile. */
  record Exporter(int port) {
    private static final String HOST = "127.94.0.1";

    static Exporter onAFreePort() throws IOException {
      try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
        return new Exporter(free.getLocalPort());
      }
    }

    String option() {
      Path jar =
          Path.of(
              System.getProperty("inetrc.libraries"), "jmx-exporter/jmx_prometheus_javaagent.jar");
      Path rules = EXAMPLES.resolve("jmx_exporter.yaml");
      return "-javaagent:" + jar + "=" + HOST + ":" + port + ":" + rules;
    }

    String scrape() throws IOException {
      URI page = URI.create("http://" + HOST + ":" + port + "/metrics");
      try (InputStream in = page.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        return new String(in.readAllBytes(), UTF_8);
      }
    }

    void await(String sample) {
      Await.until("a scrape has " + sample, () -> scrape().lines().anyMatch(sample::equals));
    }
  }
}
