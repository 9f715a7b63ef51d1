package io.inetrc.it.ops;

import static io.inetrc.it.ops.Ops.column;
import static io.inetrc.it.ops.Ops.json;
import static io.inetrc.it.ops.Ops.run;
import static io.inetrc.it.ops.Ops.startApp;
import static io.inetrc.it.ops.Ops.status;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.TempFiles;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code status} and {@code flush} where there is much: many names or hosts. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class StatusIT {
  private static final String PINNED =
      """
      {lookup, [file]}. {resolv_conf, ""}. {max_ttl, 600}.
      {host, {10,6,6,6}, ["*.shop.test", "db.test", "shop.test"]}.
      """;

  @TempDir Path directory;

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void aLargeCacheIsSummedUpAndPatternsPickFromIt(Jdk jdk) {
    try (Child app = startApp(Jvm.on(jdk).agentWithInetrc(PINNED))) {
      IntStream.range(0, 60).forEach(i -> app.ask("n" + i + ".eu.shop.test"));
      List.of("db.test", "shop.test", "a.shop.test").forEach(app::ask);
      assertThat(run(jdk, "status", app.pid()).succeeded().stdout())
          .contains("Cached names: 63")
          .containsPattern("addresses from file +63")
          .doesNotContain("n7.eu");
      JsonObject all = status(jdk, app.pid());
      assertThat(column(all, "names", "name")).hasSize(63);
      assertThat(all.get("cacheSize").getAsInt()).isEqualTo(63);
      assertThat(run(jdk, "status", app.pid(), "*.EU.shop.test.", "db.test").succeeded().lines())
          .filteredOn(line -> line.endsWith("s left  10.6.6.6"))
          .hasSize(61);

      assertThat(run(jdk, "flush", app.pid(), "*.shop.test", "db.test").succeeded().lines())
          .containsExactly("Dropped 62 cached answers.");
      assertThat(column(json(run(jdk, "status", app.pid(), "*", "--json")), "names", "name"))
          .containsExactly("shop.test");
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void statusReadsNoHostsFile(Jdk jdk) throws IOException {
    Path hosts = directory.resolve("hosts");
    try (BufferedWriter out = Files.newBufferedWriter(hosts)) {
      for (int i = 0; i < 1_000_000; i++) {
        out.write("0.0.0.0 banner-" + i + ".ads.test\n");
      }
    }
    Jvm jvm = Jvm.on(jdk).options("-Xmx32m", "-XX:+ExitOnOutOfMemoryError");
    try (Child app = startApp(jvm.agentWithInetrc(PINNED + "{hosts_file, \"" + hosts + "\"}."))) {
      // The first command loads the agent's classes, and reads its jar for that.
      status(jdk, app.pid());
      long before = bytesRead(app);
      assertThat(column(status(jdk, app.pid()), "settings", "term")).contains("hosts_file");
      assertThat(bytesRead(app) - before).isLessThan(1_000_000);
      assertThat(bytesRead(app)).isLessThan(Files.size(hosts));
      assertThat(app.ask("db.test")).isEqualTo("10.6.6.6");
      app.finish().succeeded();
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void aReloadThatFailedIsShownUntilItIsMended(Jdk jdk) throws IOException {
    try (DnsServer dns = DnsServer.start()) {
      Path inetrc = TempFiles.write("inetrc", dns.inetrc() + PINNED);
      try (Child app = startApp(Jvm.on(jdk).agent(inetrc))) {
        app.ask("db.test");
        Files.writeString(inetrc, "{order, shufle}.");
        Await.until("it is refused", () -> app.stderr().contains("shufle"));
        JsonObject broken = status(jdk, app.pid());
        assertThat(broken.get("reloadProblem").getAsString()).contains(inetrc + ":1:9");
        assertThat(broken.get("warnings").toString()).containsOnlyOnce(inetrc + ":1:9");

        Files.writeString(inetrc, dns.inetrc() + "{host, {10,7,7,7}, [\"db.test\"]}.");
        Await.until("it is mended", () -> app.ask("db.test").equals("10.7.7.7"));
        assertThat(status(jdk, app.pid()).keySet()).doesNotContain("reloadProblem");
      }
    }
  }

  private static long bytesRead(Child app) throws IOException {
    String first = Files.readAllLines(Path.of("/proc/" + app.pid() + "/io")).get(0);
    return Long.parseLong(first.substring("rchar: ".length()));
  }
}
