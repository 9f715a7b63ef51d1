package io.inetrc.it.ops;

import static io.inetrc.it.ops.Ops.assertFailure;
import static io.inetrc.it.ops.Ops.cli;
import static io.inetrc.it.ops.Ops.column;
import static io.inetrc.it.ops.Ops.jcmd;
import static io.inetrc.it.ops.Ops.json;
import static io.inetrc.it.ops.Ops.objects;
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
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code attach}, {@code status} and {@code flush} at work. */
@EnabledOnOs(OS.LINUX)
class RunningJvmIT {
  private final DnsServer dns =
      DnsServer.start()
          .set("web.test", 600, "10.0.0.1", "10.0.0.2")
          .set("db.test", 600, "10.0.1.1");
  private final String terms = dns.inetrc() + "{max_ttl, 600}. {negative_ttl, 600}.\n";

  @TempDir Path directory;

  @AfterEach
  void stop() {
    dns.close();
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void statusAndFlushLoadNothingIntoAJvmThatHasTheAgent(Jdk jdk) {
    Jvm jvm = Jvm.on(jdk).options("-XX:-EnableDynamicAgentLoading").agentWithInetrc(terms);
    try (Child app = startApp(jvm)) {
      Stream.of("web.test", "web.test", "db.test", "nope.test").forEach(app::ask);
      JsonObject status = status(jdk, app.pid());
      assertThat(status.keySet())
          .containsExactly(
              "version",
              "mode",
              "started",
              "settings",
              "counters",
              "servers",
              "names",
              "avoided",
              "warnings",
              "state",
              "cacheSize",
              "failuresByReason",
              "latency",
              "pools",
              "drained");
      assertThat(status.get("counters"))
          .isEqualTo(
              json(
                  """
                  {"hits": 1, "misses": 3, "staleAnswers": 0, "refreshes": 0, "failures": 1}
                  """));
      assertThat(column(status, "settings", "text")).contains("{max_ttl, 600}.");
      assertThat(objects(status, "servers").get(0).keySet())
          .containsExactly("server", "health", "millis", "queries", "timeouts");
      assertThat(column(status, "names", "name"))
          .containsExactly("db.test", "nope.test", "web.test");
      assertThat(objects(status, "names").get(1).get("reason").getAsString())
          .isEqualTo("no_such_name");

      dns.set("web.test", 600, "10.0.0.7").set("db.test", 600, "10.0.1.7");
      assertThat(run(jdk, "flush", app.pid(), "WEB.test.").succeeded().lines())
          .containsExactly("Dropped 1 cached answer.");
      assertThat(app.ask("web.test")).isEqualTo("10.0.0.7");
      assertThat(app.ask("db.test")).isEqualTo("10.0.1.1");
      assertThat(json(run(jdk, "flush", app.pid(), "--json")).get("flushed").getAsInt())
          .isGreaterThanOrEqualTo(2);
      assertThat(app.ask("db.test")).isEqualTo("10.0.1.7");
      assertThat(app.finish().succeeded().stderr()).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void attachOverridesTheJdksCacheAndAgainAppliesNewSettings(Jdk jdk) throws IOException {
    Path hosts = TempFiles.write("hosts", "10.9.9.9 web.test\n");
    Files.writeString(directory.resolve("first"), terms);
    Files.writeString(directory.resolve("hosts"), "10.5.5.5 web.test\n");
    Files.writeString(directory.resolve("bad"), "{order, sideways}.");
    Path jarCopy;
    try (Child app =
        startApp(Jvm.on(jdk).hostsFile(hosts).property("sun.net.inetaddr.ttl", "-1"))) {
      assertThat(app.ask("web.test")).isEqualTo("10.9.9.9");
      assertFailure(attach(jdk, app, "bad").run(), "bad_settings", "bad:1:9");
      assertThat(app.stderr()).isEmpty();

      assertThat(json(attach(jdk, app, "first").run()).get("installed").getAsBoolean()).isTrue();
      assertThat(app.ask("web.test")).isEqualTo("10.0.0.1 10.0.0.2");

      JsonObject again = json(attach(jdk, app, "first,hosts_file=hosts").run().succeeded());
      assertThat(again.get("installed").getAsBoolean()).isFalse();
      assertThat(run(jdk, "attach", app.pid()).succeeded().stdout()).contains("keeps its settings");
      assertThat(app.ask("web.test")).isEqualTo("10.5.5.5");

      Files.writeString(directory.resolve("first"), terms + "{host, {10,6,6,6}, [\"db.test\"]}.");
      Await.until("the edit is in force", () -> app.ask("db.test").equals("10.6.6.6"));
      attach(jdk, app, "order=rotate").run().succeeded();
      assertThat(app.ask("db.test")).isEqualTo("10.6.6.6");
      assertThat(app.ask("web.test")).isEqualTo("10.5.5.5");

      Files.writeString(directory.resolve("first"), "{order, shufle}.");
      assertThat(run(jdk, "status", app.pid()).succeeded().stderr())
          .contains("first:1:9", "last good settings");
      jarCopy = Path.of(openFiles(app, ".inetrc-agent-").get(0));
      assertThat(app.finish().succeeded().stderr().lines().filter(line -> line.contains("loaded")))
          .hasSize(jdk.feature() >= 21 ? 1 : 0);
    }
    assertThat(jarCopy).doesNotExist();
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void statusDoesNotStartTheResolver(Jdk jdk) throws IOException {
    Path log = directory.resolve("init.log");
    Jvm jvm = Jvm.on(jdk).options("-Xlog:class+init=info:file=" + log).agentWithInetrc(terms);
    try (Child app = startApp(jvm)) {
      assertThat(run(jdk, "status", app.pid()).succeeded().stdout())
          .contains("no name has been looked up yet", "{max_ttl, 600}.");
      assertThat(run(jdk, "flush", app.pid()).succeeded().stdout()).contains("Dropped 0");
      String initialising = "Initializing 'java/net/InetAddress'";
      assertThat(Files.readString(log).contains(initialising)).isFalse();
      assertThat(openFiles(app, ".inetrc-agent-")).hasSizeLessThanOrEqualTo(1);

      app.ask("a%1B%5B2J%0A.test");
      app.ask("web.test");
      assertThat(Files.readString(log).contains(initialising)).isTrue();
      assertThat(run(jdk, "status", app.pid()).succeeded().stdout())
          .containsPattern("web.test +dns +\\d+ s left +10.0.0.1 10.0.0.2")
          .doesNotContain("\033");
      app.finish().succeeded();
    }
  }

  @Tag("slow")
  @Test
  void commandsTakeTurnsAndLeaveNothingBehind() throws IOException {
    Jdk jdk = Jdk.current();
    try (Child app = startApp(Jvm.on(jdk).agentWithInetrc(terms))) {
      Path socket = Path.of("/tmp/.inetrc_pid" + app.pid());
      app.ask("web.test");
      status(jdk, app.pid());
      Await.until("the first exchange is over", () -> !hasControlThread(app));
      int sockets = openFiles(app, "socket:").size();

      try (ServerSocketChannel killed = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
        killed.bind(UnixDomainSocketAddress.of(socket));
      }
      List<Child> commands =
          Stream.generate(() -> cli(Jvm.on(jdk), "status", app.pid()).start()).limit(4).toList();
      commands.forEach(one -> assertThat(one.finish().succeeded().stdout()).contains("web.test"));

      Await.until("the last exchange is over", () -> !hasControlThread(app));
      assertThat(openFiles(app, "socket:")).hasSizeLessThanOrEqualTo(sockets);
      assertThat(openFiles(app, ".inetrc-agent-")).isEmpty();
      assertThat(socket).doesNotExist();
    }
  }

  @Test
  void worksOnAJvmWithTheProviderAlone() {
    for (Jdk jdk : Jdk.from(18)) {
      Jvm jvm =
          Jvm.on(jdk)
              .withoutHostsFile()
              .classPath(Jvm.agentJar())
              .property("inetrc", TempFiles.write("inetrc", terms).toString());
      try (Child app = startApp(jvm)) {
        assertThat(app.ask("db.test")).isEqualTo("10.0.1.1");
        assertThat(status(Jdk.current(), app.pid()).get("mode").getAsString())
            .isEqualTo("provider");
        Path pinned = TempFiles.write("inetrc", terms + "{host, {10,6,6,6}, [\"db.test\"]}.");
        run(jdk, "attach", app.pid(), "--inetrc", pinned).succeeded();
        assertThat(app.ask("db.test")).isEqualTo("10.6.6.6");
        assertThat(app.finish().stderr()).isEmpty();
      }
    }
  }

  @Tag("slow")
  @Test
  void worksUnderASecurityManager() {
    Path policy =
        TempFiles.write(
            "policy", "grant { permission java.net.SocketPermission \"*\", \"resolve\"; };");
    Path hosts = TempFiles.write("hosts", "10.9.9.9 web.test\n");
    for (Jdk jdk : Jdk.all().stream().filter(one -> one.feature() < 24).toList()) {
      Jvm jvm =
          Jvm.on(jdk)
              .hostsFile(hosts)
              .options("-Djava.security.manager", "-Djava.security.policy=" + policy);
      try (Child app = startApp(jvm)) {
        Path inetrc = TempFiles.write("inetrc", terms + "{jmx, true}.");
        run(jdk, "attach", app.pid(), "--inetrc", inetrc).succeeded();
        assertThat(app.ask("db.test")).isEqualTo("10.0.1.1");
        assertThat(column(status(jdk, app.pid()), "names", "name")).containsExactly("db.test");
        assertThat(app.finish().succeeded().stderr()).doesNotContain("io.inetrc");
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void otherToolsCanLoadTheAgent(Jdk jdk) {
    try (Child app = startApp(Jvm.on(jdk))) {
      String jar = Jvm.agentJar().toString();
      jcmd(jdk, app.pid(), "JVMTI.agent_load", jar, "/no/such");
      Await.until("it has warned", () -> app.stderr().contains("/no/such:1:1: no such file"));
      jcmd(jdk, app.pid(), "JVMTI.agent_load", jar, TempFiles.write("inetrc", terms).toString());
      assertThat(app.ask("db.test")).isEqualTo("10.0.1.1");
    }
  }

  private Jvm attach(Jdk jdk, Child app, String inetrc) {
    return cli(Jvm.on(jdk), "attach", app.pid(), "--json", "--inetrc", inetrc).directory(directory);
  }

  private static boolean hasControlThread(Child app) {
    return jcmd(Jdk.current(), app.pid(), "Thread.print").contains("inetrc-control");
  }

  private static List<String> openFiles(Child app, String part) throws IOException {
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + app.pid() + "/fd"))) {
      return descriptors
          .map(RunningJvmIT::linkTarget)
          .filter(file -> file.contains(part))
          .distinct()
          .toList();
    }
  }

  private static String linkTarget(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).toString();
    } catch (IOException closedMeanwhile) {
      return "";
    }
  }
}
