package io.inetrc.it.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.inetrc.it.agent.app.Probe;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An ad-block list as /etc/hosts, several times the size of the heap. */
class LargeHostsIT {
  private static final String[] SMALL_HEAP = {"-Xmx24m", "-XX:+ExitOnOutOfMemoryError"};

  @TempDir Path directory;

  @BeforeEach
  void needNamespaces() {
    Optional<String> reason = Namespace.skipReason();
    assumeTrue(reason.isEmpty(), reason::get);
  }

  private Namespace withBlockList(int lines) throws IOException {
    Path hosts = directory.resolve("hosts");
    try (Writer out = Files.newBufferedWriter(hosts)) {
      out.write("127.0.0.1 localhost box\n");
      for (int i = 0; i < lines; i++) {
        out.write("0.0.0.0 ad" + i + ".tracker.example\n");
      }
      out.write("10.1.2.3 real.test\n");
    }
    Namespace box = Namespace.create();
    box.command("mount", "--bind", hosts.toString(), "/etc/hosts").run().succeeded();
    return box;
  }

  private static String status(Namespace box, Child app) {
    Jvm command = box.jvm(Jdk.current()).jar(Jvm.agentJar());
    return command.arguments("status", String.valueOf(app.pid())).run().succeeded().toString();
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void millionsOfLinesAnswerAsOnAPlainJvmAndTermsStillApply(Jdk jdk) throws IOException {
    String[] questions = {
      "lookup real.test", "lookup AD2299999.tracker.example", "reverse 10.1.2.3"
    };
    try (Namespace box = withBlockList(2_300_000)) {
      List<String> plain =
          box.jvm(jdk)
              .options(SMALL_HEAP)
              .mainClass(Probe.class)
              .arguments(questions)
              .run()
              .lines();
      assertThat(plain).containsExactly("10.1.2.3", "0.0.0.0", "real.test");

      // Without native, no answer can be the system's.
      String terms = "{lookup, [file]}. {host, {10,0,0,9}, [\"ad1.tracker.example\"]}.";
      try (Child app =
          box.jvm(jdk).options(SMALL_HEAP).agentWithInetrc(terms).mainClass(Probe.class).start()) {
        app.ask("property started yes");
        assertThat(status(box, app)).contains("{hosts_file, \"/etc/hosts\"}.");
        assertThat(List.of(questions).stream().map(app::ask).toList()).isEqualTo(plain);
        assertThat(app.ask("lookup ad1.tracker.example")).isEqualTo("10.0.0.9");
        assertThat(app.finish().succeeded().stderr()).doesNotContain("io.inetrc", "Error");
      }
    }
  }

  @Test
  void editsApplyAndAReloadThatRunsOutOfMemoryIsReported() throws IOException {
    Path inetrc = Files.writeString(directory.resolve("inetrc"), "{lookup, [file]}.");
    try (Namespace box = withBlockList(200_000);
        Child app =
            box.jvm(Jdk.current())
                .options("-Xmx20m")
                .agent(inetrc)
                .mainClass(Probe.class)
                .start()) {
      assertThat(app.ask("lookup real.test")).isEqualTo("10.1.2.3");

      Files.writeString(inetrc, "{lookup, [file]}. {host, {10,0,0,9}, [\"real.test\"]}.");
      Await.until("the edit applies", () -> app.ask("lookup real.test").equals("10.0.0.9"));

      Files.writeString(inetrc, "{tcp, [" + "a,".repeat(500_000) + "a]}.");
      Await.until("it is logged", () -> app.stderr().contains("OutOfMemoryError"));
      assertThat(app.stderr()).contains("the last good settings stay in force");
      assertThat(status(box, app)).contains("OutOfMemoryError");
      assertThat(app.ask("lookup real.test")).isEqualTo("10.0.0.9");

      Files.writeString(inetrc, "{lookup, [file]}.");
      Await.until("it recovers", () -> app.ask("lookup real.test").equals("10.1.2.3"));
    }
  }
}
