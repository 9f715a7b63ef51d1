package io.inetrc.it.ops;

import static io.inetrc.it.ops.Ops.assertFailure;
import static io.inetrc.it.ops.Ops.cli;
import static io.inetrc.it.ops.Ops.column;
import static io.inetrc.it.ops.Ops.jcmd;
import static io.inetrc.it.ops.Ops.ready;
import static io.inetrc.it.ops.Ops.run;
import static io.inetrc.it.ops.Ops.startApp;
import static io.inetrc.it.ops.Ops.status;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Prerequisites;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Processes that are wrong, unwilling, another user's or in a container. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class TargetsIT {
  private static final String PINNED =
      "{lookup, [file]}. {resolv_conf, \"\"}. {host, {10,6,6,6}, [\"db.test\"]}.\n";

  private static final String OWN_TMP =
      "mount -t tmpfs tmpfs /tmp && cp -r . /tmp/app && cd /tmp/app && exec \"$@\"";

  /** A user without a name, as containers often have. */
  private static final int STRANGER = 54321;

  @TempDir Path directory;

  @Test
  void aWrongProcessIsLeftAlone() {
    assertFailure(run("status", 999_999_999, "--json"), "no_such_process", "no process 999999999");
    try (Child cat = Command.of("cat").start()) {
      assertFailure(run("attach", cat.pid(), "--json"), "not_a_jvm", "(cat) is not a JVM");
      assertThat(cat.ask("alive")).isEqualTo("alive");
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void statusAndFlushPutNothingIntoAJvmWithoutTheAgent(Jdk jdk) {
    try (Child app = startApp(Jvm.on(jdk))) {
      assertFailure(run(jdk, "status", app.pid(), "--json"), "no_agent", "`attach` installs it");
      assertFailure(run(jdk, "flush", app.pid(), "--json"), "no_agent", "`attach` installs it");
      assertThat(jcmd(jdk, app.pid(), "VM.class_hierarchy")).doesNotContain("io.inetrc.agent");
      assertUndisturbed(app);
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void aJvmThatForbidsAttachingIsLeftAlone(Jdk jdk) {
    Jvm closed = Jvm.on(jdk).options("-XX:+DisableAttachMechanism", "-XX:-UsePerfData");
    try (Child app = startApp(closed.agentWithInetrc(PINNED))) {
      assertFailure(run(jdk, "status", app.pid(), "--json"), "attach_forbidden", "DisableAttach");
      assertUndisturbed(app);
    }
    try (Child app = startApp(Jvm.on(jdk).options("-XX:-EnableDynamicAgentLoading"))) {
      assertFailure(run("attach", app.pid(), "--json"), "attach_forbidden", "DynamicAgentLoading");
      assertUndisturbed(app);
    }
  }

  @Test
  void aJvmThatWouldDieOfTheSignalIsLeftAlone() throws IOException {
    try (Child app = startApp(Jvm.on(Jdk.current()).options("-Xrs"))) {
      Path socket = Path.of("/tmp/.java_pid" + app.pid());
      Await.until("the JVM listens", () -> Files.exists(socket));
      Files.delete(socket);
      assertFailure(run("attach", app.pid(), "--json"), "attach_forbidden", "-Xrs");
      assertUndisturbed(app);
    }
  }

  @Test
  void badSettingsOfTheJvmsOwnAreReportedAndChangeNothing() {
    Path hosts = TempFiles.write("hosts", "10.9.9.9 db.test\n");
    try (Child app = startApp(Jvm.on(Jdk.current()).hostsFile(hosts).property("inetrc", "/no"))) {
      assertFailure(run("attach", app.pid(), "--json"), "bad_settings", "/no:1:1: no such file");
      assertFailure(run("status", app.pid(), "--json"), "no_agent", "not running");
      assertThat(app.ask("db.test")).isEqualTo("10.9.9.9");
      app.finish().succeeded();
    }
  }

  @Test
  void aRuntimeWithoutTheAttachModuleSaysSoAndDoesTheRest() {
    Jdk jdk = Jdk.current();
    String bare = "--limit-modules=java.base,java.instrument";
    try (Child app = startApp(Jvm.on(jdk).options(bare))) {
      Result status = cli(Jvm.on(jdk).options(bare), "status", app.pid(), "--json").run();
      assertFailure(status, "failed", "lacks the module jdk.attach");
      assertUndisturbed(app);
    }
    Path inetrc = TempFiles.write("inetrc", PINNED);
    Result resolved =
        cli(Jvm.on(jdk).options(bare), "resolve", "--inetrc", inetrc, "db.test").run();
    assertThat(resolved.succeeded().lines()).containsExactly("db.test  10.6.6.6");
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void rootReachesAnotherUsersJvmInAContainer(Jdk jdk) throws IOException {
    List<String> words =
        new ArrayList<>(List.of("unshare", "--pid", "--fork", "--mount-proc", "sh", "-c", OWN_TMP));
    words.add("sh");
    words.addAll(asStranger(jdk));
    try (Child app = ready(Command.of(words).directory(directory).start())) {
      long pid = ProcessHandle.of(app.pid()).orElseThrow().children().findAny().orElseThrow().pid();
      Result attached = run(jdk, "attach", pid, "--inetrc", TempFiles.write("inetrc", PINNED));
      assertThat(attached.succeeded().stderr()).contains("it was given a copy");
      assertThat(app.ask("db.test")).isEqualTo("10.6.6.6");

      Path tmp = Path.of("/proc/" + pid + "/root/tmp");
      Files.writeString(tmp.resolve("inetrc"), PINNED);
      assertThat(run(jdk, "attach", pid, "--inetrc", tmp.resolve("inetrc")).succeeded().stderr())
          .isEmpty();
      assertThat(column(status(jdk, pid), "settings", "origin")).contains("/tmp/inetrc:1");
      assertThat(tmp.toFile().listFiles((parent, name) -> name.startsWith(".inetrc")))
          .singleElement()
          .satisfies(jar -> assertPrivateToStranger(jar.toPath()));
    }
  }

  @Test
  void aPrivateTmpTakesANewJdk() throws IOException {
    List<String> words = new ArrayList<>(List.of("unshare", "--mount", "sh", "-c", OWN_TMP, "sh"));
    words.addAll(asStranger(Jdk.current()));
    try (Child app = ready(Command.of(words).directory(directory).start())) {
      for (Jdk jdk : Jdk.all()) {
        Result status = run(jdk, "status", app.pid(), "--json");
        if (jdk.feature() < 25) {
          assertFailure(status, "failed", "has a /tmp of its own");
        } else {
          assertFailure(status, "no_agent", "not running");
        }
      }
      assertUndisturbed(app);
    }
  }

  @Test
  void anotherUserIsTurnedAway() throws IOException {
    Path jar = Files.copy(Jvm.agentJar(), directory.resolve("inetrc-agent.jar"));
    try (Child app = startApp(Jvm.on(Jdk.current()).agentWithInetrc(PINNED))) {
      Jvm flush = Jvm.on(Jdk.current()).jar(jar).arguments("flush", "" + app.pid(), "--json");
      assertFailure(
          Command.of(asStranger(flush)).directory(directory).run(),
          "attach_forbidden",
          "run this as its user, or as root");
    }
  }

  private List<String> asStranger(Jdk jdk) throws IOException {
    String file = App.class.getName().replace('.', '/') + ".class";
    Files.createDirectories(directory.resolve(file).getParent());
    Files.copy(Jvm.locationOf(App.class).resolve(file), directory.resolve(file));
    return asStranger(Jvm.on(jdk).classPath(Path.of(".")).mainClass(App.class.getName()));
  }

  private List<String> asStranger(Jvm jvm) throws IOException {
    if (!System.getProperty("user.name").equals("root")) {
      Prerequisites.skip("only root can run as another user").ifPresent(Assumptions::abort);
    }
    Prerequisites.skipWithout("setpriv").or(Namespace::skipReason).ifPresent(Assumptions::abort);
    Files.setPosixFilePermissions(directory, PosixFilePermissions.fromString("rwxr-xr-x"));
    List<String> words =
        new ArrayList<>(
            List.of("setpriv", "--reuid=" + STRANGER, "--regid=" + STRANGER, "--clear-groups"));
    words.addAll(jvm.commandLine());
    return words;
  }

  private static void assertPrivateToStranger(Path file) throws IOException {
    assertThat(Files.getAttribute(file, "unix:uid")).isEqualTo(STRANGER);
    assertThat(Files.getPosixFilePermissions(file))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  /** A signal that the JVM did not take for an attach would have printed its threads. */
  private static void assertUndisturbed(Child app) {
    Result result = app.finish().succeeded();
    assertThat(result.lines()).containsExactly("ready");
    assertThat(result.stderr()).isEmpty();
  }
}
