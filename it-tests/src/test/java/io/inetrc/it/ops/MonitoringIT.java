package io.inetrc.it.ops;

import static io.inetrc.it.ops.Ops.jcmd;
import static io.inetrc.it.ops.Ops.ready;
import static io.inetrc.it.ops.Ops.run;
import static io.inetrc.it.ops.Ops.startApp;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The MXBean, Flight Recorder events and the log. */
class MonitoringIT {
  private final DnsServer dns =
      DnsServer.start().set("web.test", 600, "10.0.0.1").set("brief.test", 1, "10.0.1.1");

  @TempDir Path directory;

  @AfterEach
  void stop() {
    dns.close();
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void theBeanWaitsForTheApplicationsServerAndFollowsTheSettings(Jdk jdk) throws IOException {
    String terms = dns.inetrc() + "{max_ttl, 600}.\n";
    Path inetrc = TempFiles.write("inetrc", terms + "{jmx, true}.");
    try (Child app = ready(Jvm.on(jdk).agent(inetrc).mainClass(JmxApp.class).start())) {
      assertThat(jcmd(jdk, app.pid(), "Thread.print")).contains("inetrc-jmx");
      assertThat(app.ask("own")).isEqualTo("true");
      Await.until("it is registered", () -> app.ask("registered").equals("true"));
      assertThat(app.ask("get Settings")).contains("text={jmx, true}.");
      assertThat(app.ask("get Servers")).as("before the resolver has started").isEqualTo("[[]]");

      app.ask("lookup web.test");
      app.ask("lookup web.test");
      assertThat(app.ask("get Hits")).isEqualTo("[1]");
      assertThat(app.ask("get Misses")).isEqualTo("[1]");
      assertThat(app.ask("get Names")).contains("addresses=[10.0.0.1]", "name=web.test");
      assertThat(app.ask("get Servers")).contains("server=127.0.0.1:" + dns.port());
      assertThat(app.ask("flush *.test")).isEqualTo("1");
      app.ask("lookup web.test");
      assertThat(app.ask("flush web.test")).isEqualTo("1");
      assertThat(app.ask("flushAll")).isEqualTo("0");

      Files.writeString(inetrc, terms);
      Await.until("it is gone", () -> app.ask("registered").equals("false"));
      run(jdk, "attach", app.pid(), "--inetrc", inetrc + ",jmx=true").succeeded();
      Await.until("it is back", () -> app.ask("registered").equals("true"));
      assertThat(app.finish().succeeded().stderr()).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void theBeanTellsOfAnAgentThatCouldNotHookTheJvm(Jdk jdk) throws IOException {
    Path jar = Files.copy(Jvm.agentJar(), directory.resolve("lame.jar"));
    try (FileSystem content = FileSystems.newFileSystem(jar)) {
      Path manifest = content.getPath("META-INF/MANIFEST.MF");
      Files.writeString(
          manifest, Files.readString(manifest).replace("Classes: true", "Classes: false"));
    }
    Jvm jvm = Jvm.on(jdk).options("-javaagent:" + jar + "=jmx=true").mainClass(JmxApp.class);
    try (Child app = ready(jvm.start())) {
      Await.until("it is registered", () -> app.ask("registered").equals("true"));
      assertThat(app.ask("get StoodAside")).isEqualTo("[true]");
      assertThat(app.ask("get State")).isEqualTo("[aside]");
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void aRecordingStartedLaterGetsTheEvents(Jdk jdk) {
    String file = directory.resolve("recording.jfr").toString();
    try (Child app = startApp(Jvm.on(jdk).agentWithInetrc(dns.inetrc()))) {
      app.ask("brief.test");
      jcmd(jdk, app.pid(), "JFR.start", "name=late");
      app.ask("web.test");
      app.ask("nope.test");
      dns.stop();
      awaitLine(app, "brief.test", "no fresh answer for brief.test");
      jcmd(jdk, app.pid(), "JFR.stop", "name=late", "filename=" + file);
    }
    String jfr = jdk.tool("jfr").toString();
    assertThat(Command.of(jfr, "print", "--categories", "inetrc", file).run().succeeded().stdout())
        .containsPattern("NetworkLookup \\{[^}]*\"web.test\"\\s+result = \"10.0.0.1\"\\s+elapsed")
        .containsPattern("Failure \\{[^}]*\"nope.test\"\\s+reason = \"no_such_name\"")
        .containsPattern("StaleAnswer \\{[^}]*\"brief.test\"\\s+overdue = ");
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void whatIsNotUsedIsNotLoaded(Jdk jdk) throws IOException {
    Path log = directory.resolve("classes.log");
    Jvm jvm = Jvm.on(jdk).options("-Xlog:class+load:file=" + log + ":none");
    try (Child app = startApp(jvm.agentWithInetrc(dns.inetrc()))) {
      assertThat(Files.readAllLines(log))
          .filteredOn(line -> line.matches("(io.inetrc.*\\.(control|monitor)|jdk.jfr)\\..*"))
          .isEmpty();
      app.ask("nope.test");
      assertThat(Files.readAllLines(log))
          .filteredOn(
              line ->
                  line.matches("(.*\\.cli|picocli|javax.management|jdk.jfr.internal)\\..*")
                      || line.startsWith("jdk.jfr.Event "))
          .isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void aRuntimeWithoutJmxAndTheRecorderGetsOneWarning(Jdk jdk) {
    Jvm jvm = Jvm.on(jdk).options("--limit-modules=java.base,java.instrument");
    try (Child app = startApp(jvm.agentWithInetrc(dns.inetrc() + "{jmx, true}."))) {
      assertThat(app.ask("web.test")).isEqualTo("10.0.0.1");
      assertThat(app.ask("nope.test")).isEqualTo("unknown");
      assertThat(run(jdk, "status", app.pid()).succeeded().stdout()).contains("web.test");
      assertThat(app.finish().succeeded().stderr())
          .hasLineCount(1)
          .contains("lacks the module java.management");
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void infoTellsOfTheStartAndOfEachChangeOnce(Jdk jdk) throws IOException {
    String terms = dns.inetrc() + "{log, info}.\n";
    Path inetrc = TempFiles.write("inetrc", terms);
    String server = "[INFO] io.inetrc - name server 127.0.0.1:" + dns.port();
    try (Child app = startApp(Jvm.on(jdk).agent(inetrc))) {
      app.ask("brief.test");
      dns.set("brief.test", 1, "10.0.1.2");
      awaitLine(app, "brief.test", "brief.test changed from 10.0.1.1 to 10.0.1.2");
      dns.stop();
      awaitLine(app, "brief.test", "no fresh answer for brief.test");
      for (int i = 0; i < 20; i++) {
        assertThat(app.ask("brief.test")).isEqualTo("10.0.1.2");
      }
      awaitLine(app, "brief.test", server + " is down");
      dns.restart();
      awaitLine(app, "brief.test", server + " is back");
      Files.writeString(inetrc, terms + "{order, shuffle}.");
      awaitLine(app, "brief.test", "settings reloaded");

      List<String> lines = app.finish().stderr().lines().toList();
      assertThat(lines.get(0))
          .matches("\\S+ \\[INFO] io.inetrc - inetrc-agent [\\d.]+ started as agent, file .*")
          .endsWith(inetrc.toString());
      assertThat(lines).hasSize(6);
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void debugGivesALineForEachLookupThatNoNameCanForge(Jdk jdk) {
    dns.cname("alias.test", 60, "evil\\010\\027[2J.test");
    try (Child app = startApp(Jvm.on(jdk).agentWithInetrc(dns.inetrc() + "{log, debug}."))) {
      List.of("web.test", "web.test", "a%0A%5BERROR%5D+forged%1B%5B2J", "alias.test")
          .forEach(app::ask);
      String log = app.finish().stderr();
      assertThat(log).doesNotContain("\033");
      assertThat(
              log.lines()
                  .map(line -> line.split(" ", 2)[1])
                  .filter(line -> !line.startsWith("[INFO] io.inetrc - ")))
          .satisfiesExactly(
              miss -> assertThat(miss).matches(debug("web.test is 10.0.0.1", "miss")),
              hit -> assertThat(hit).matches(debug("web.test is 10.0.0.1", "hit")),
              forged -> assertThat(forged).startsWith("[DEBUG] io.inetrc - a\\x{a}[ERROR] forged"),
              alias -> assertThat(alias).startsWith("[DEBUG] io.inetrc - alias.test: "));
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void aLineHasTheTimeInUtcAndLeavesZoneAndLocaleDataAlone(Jdk jdk) throws IOException {
    Path log = directory.resolve("classes.log");
    Jvm jvm =
        Jvm.on(jdk)
            .environment("TZ", "Asia/Tokyo")
            .options("-Xlog:class+load:file=" + log + ":none");
    Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    try (Child app = startApp(jvm.agentWithInetrc(dns.inetrc() + "{log, info}."))) {
      String time = app.finish().succeeded().stderr().split(" \\[INFO] io.inetrc - ", 2)[0];
      assertThat(Instant.parse(time)).isBetween(before, Instant.now());
    }
    assertThat(Files.readAllLines(log))
        .filteredOn(
            line ->
                line.matches(
                    "(java.util.TimeZone |java.util.logging|java.time.format|sun.util.locale.provider).*"))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void debugTellsAStaleAnswer(Jdk jdk) {
    try (Child app = startApp(Jvm.on(jdk).agentWithInetrc(dns.inetrc() + "{log, debug}."))) {
      app.ask("brief.test");
      dns.stop();
      awaitLine(app, "brief.test", "[stale");
      assertThat(app.finish().stderr()).containsPattern(debug("brief.test is 10.0.1.1", "stale"));
    }
  }

  private String debug(String answer, String how) {
    return "\\[DEBUG] io.inetrc - %s \\[%s, dns 127.0.0.1:%d, [\\d.]+ ms]"
        .formatted(answer, how, dns.port());
  }

  private static void awaitLine(Child app, String name, String line) {
    Await.until(
        "the log says " + line,
        () -> {
          app.ask(name);
          return app.stderr().contains(line);
        });
  }
}
