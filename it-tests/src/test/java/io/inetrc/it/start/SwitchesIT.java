package io.inetrc.it.start;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.it.agent.app.Probe;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What switches the agent off, and what keeps it out of a JVM altogether. */
class SwitchesIT {
  private static final String EVERY_JDK = "io.inetrc.testkit.Jdk#all";
  private static final String JDKS = "10.1.0.1";
  private static final String OURS = "10.2.0.2";
  private static final String HOSTS = JDKS + " db.test\n";
  private static final String OVERRIDE = "{lookup, [file]}. {host, {10,2,0,2}, [\"db.test\"]}.\n";
  private static final String LOOKUP = "lookup db.test";

  private final Path broken = TempFiles.write("inetrc", "{order, shuffle");

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void editSwitchesEitherWayInAJvmThatStartedDisabled(Jdk jdk) throws IOException {
    Path inetrc = TempFiles.write("inetrc", OVERRIDE + "{enabled, false}.");
    try (Child app = app(jdk).agent(inetrc).start()) {
      assertThat(app.ask(LOOKUP)).isEqualTo(JDKS);
      Files.writeString(inetrc, "{enabled, true");
      Await.until("the mistake is told", () -> app.stderr().contains("last good settings"));
      assertThat(app.ask(LOOKUP)).isEqualTo(JDKS);
      for (String answer : List.of(OURS, JDKS, OURS)) {
        Files.writeString(inetrc, OVERRIDE + "{enabled, " + answer.equals(OURS) + "}.");
        Await.until("the answer is " + answer, () -> app.ask(LOOKUP).equals(answer));
      }
      assertThat(app.finish().stderr()).hasLineCount(1);
    }
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void attachSwitchesEitherWayInAJvmThatStartedDisabled(Jdk jdk) {
    Path inetrc = TempFiles.write("inetrc", OVERRIDE + "{enabled, false}.");
    try (Child app = app(jdk).agent(inetrc).start()) {
      assertThat(app.ask(LOOKUP)).isEqualTo(JDKS);
      attach(jdk, app, "enabled=true").succeeded();
      assertThat(app.ask(LOOKUP)).isEqualTo(OURS);
      attach(jdk, app, "enabled=false").succeeded();
      assertThat(app.ask(LOOKUP)).isEqualTo(JDKS);
    }
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void variableAndPropertyWinAndTheFileIsNotRead(Jdk jdk) {
    for (Jvm jvm :
        List.of(
            app(jdk).environment("INETRC_ENABLED", "false").property("inetrc.enabled", "true"),
            app(jdk).environment("INETRC_ENABLED", "true").property("inetrc.enabled", "FALSE"))) {
      Result result = jvm.agent(broken + ",enabled=true").arguments(LOOKUP).run().succeeded();
      assertThat(result.lines()).containsExactly(JDKS);
      assertThat(result.stderr()).isEmpty();
    }
  }

  @Test
  void variableWinsOverAttach() {
    Jdk jdk = Jdk.current();
    try (Child app = app(jdk).environment("INETRC_ENABLED", "false").start()) {
      assertThat(app.ask(LOOKUP)).isEqualTo(JDKS);
      Result refused = attach(jdk, app, TempFiles.write("inetrc", OVERRIDE).toString());
      assertThat(refused.status()).as("%s", refused).isOne();
      assertThat(refused.stderr()).contains("switched off by INETRC_ENABLED=false");
      assertThat(app.ask(LOOKUP)).isEqualTo(JDKS);
    }
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("jdksWithProviders")
  void variableWinsOverTheProvider(Jdk jdk) {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    try (Namespace namespace = Namespace.create().hosts(HOSTS)) {
      Jvm jvm = provided(namespace.jvm(jdk), broken).environment("INETRC_ENABLED", "false");
      Result result = jvm.run().succeeded();
      assertThat(result.lines()).containsExactly(JDKS);
      assertThat(result.stderr()).isEmpty();
    }
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("jdksWithProviders")
  void termsThatNeedTheAgentWarnOnceInAProvider(Jdk jdk) throws IOException {
    String terms =
        OVERRIDE
            + """
            {avoid_failed, 5}. {drain, 5}. {connect_timeout, 900}.
            {inet_default_connect_options, [{nodelay, true}]}.
            {inet_default_listen_options, [{nodelay, true}]}.
            """;
    Path inetrc = TempFiles.write("inetrc", terms);
    Jvm jvm = Jvm.on(jdk).withoutHostsFile().options("--limit-modules", "java.base");
    try (Child app = provided(jvm, inetrc).start()) {
      assertThat(app.readLine()).isEqualTo(OURS);
      Files.writeString(inetrc, terms + "{host, {10,3,0,3}, [\"new.test\"]}.");
      Await.until("the edit is in force", () -> app.ask("lookup new.test").equals("10.3.0.3"));
      assertThat(app.finish().stderr().lines())
          .hasSize(5)
          .allMatch(line -> line.endsWith(" has no effect in a provider: use -javaagent"));
    }
  }

  @Test
  void propertiesThatLookLikeSettingsDrawOneWarningWithTheRightSpelling() {
    Jvm jvm =
        app(Jdk.current())
            .property("inetrc.order", "shuffle")
            .property("inetrc.avoid-failed", "30")
            .property("inetrc.file", "/etc/app.inetrc")
            .property("inetrc.version", "1");
    assertThat(jvm.agent().run().succeeded().stderr())
        .hasLineCount(1)
        .contains("-Dinetrc.file and -Dinetrc.order are ignored")
        .contains("-Dinetrc=/etc/app.inetrc,avoid_failed=30,order=shuffle\n");
  }

  @Test
  void switchWithAnUnknownValueDrawsAWarning() {
    Jvm jvm = app(Jdk.current()).environment("INETRC_ENABLED", "0").agentWithInetrc(OVERRIDE);
    Result result = jvm.arguments(LOOKUP).run();
    assertThat(result.lines()).containsExactly(OURS);
    assertThat(result.stderr()).hasLineCount(1).contains("write INETRC_ENABLED=false");
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void theJdksToolsStartDespiteABrokenInetrc(Jdk jdk) {
    try (Child app = app(jdk).start()) {
      assertThat(app.ask(LOOKUP)).isEqualTo(JDKS);
      String pid = "" + app.pid();
      assertThat(tool(jdk, "jcmd", pid, "VM.version").succeeded().stdout()).contains("JDK");
      assertThat(tool(jdk, "jstack", pid).succeeded().stdout()).contains("Probe.main");
      assertThat(tool(jdk, "jps", "-q").succeeded().lines()).contains(pid);
      assertThat(tool(jdk, "keytool", "-help").succeeded().stderr()).doesNotContain("inetrc:");
    }
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void programRunFromSourceIsNoTool(Jdk jdk, @TempDir Path folder) throws IOException {
    Path source = Files.writeString(folder.resolve("App.java"), "class App {}");
    Result result = tool(jdk, "java", source.toString());
    assertThat(result.status()).as("%s", result).isEqualTo(2);
    assertThat(result.stderr()).contains(broken + ":1:");
  }

  static List<Jdk> jdksWithProviders() {
    return Jdk.from(18);
  }

  private static Jvm app(Jdk jdk) {
    return Jvm.on(jdk).hostsFile(TempFiles.write("hosts", HOSTS)).mainClass(Probe.class);
  }

  private static Jvm provided(Jvm jvm, Path inetrc) {
    return jvm.mainClass(Probe.class)
        .classPath(Jvm.agentJar())
        .property("inetrc", inetrc.toString())
        .arguments(LOOKUP);
  }

  private static Result attach(Jdk jdk, Child app, String settings) {
    return Jvm.on(jdk)
        .jar(Jvm.agentJar())
        .arguments("attach", "" + app.pid(), "--inetrc", settings)
        .run();
  }

  private Result tool(Jdk jdk, String... words) {
    words[0] = jdk.tool(words[0]).toString();
    String options =
        "-javaagent:%s=%s -Djdk.net.hosts.file=%s"
            .formatted(Jvm.agentJar(), broken, TempFiles.write("hosts", HOSTS));
    return Command.of(words).environment(Map.of("JAVA_TOOL_OPTIONS", options)).run();
  }
}
