package io.inetrc.it.ops;

import static io.inetrc.it.ops.Ops.column;
import static io.inetrc.it.ops.Ops.json;
import static io.inetrc.it.ops.Ops.ready;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Child;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Prerequisites;
import io.inetrc.testkit.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code status} without a process, among processes and a /tmp that are the test's alone. */
@Tag("slow")
class ListingIT {
  private static final String HOLDER =
      "mount -t tmpfs tmpfs /tmp && cp -r . /tmp/app && echo ready && exec cat";
  private static final Path JAR = Path.of("inetrc-agent.jar");
  private static final String APP = App.class.getName();

  private final List<Child> children = new ArrayList<>();
  private long holder;

  @BeforeEach
  void makeAContainer(@TempDir Path directory) throws IOException {
    if (!System.getProperty("user.name").equals("root")) {
      Prerequisites.skip("only root can make a container").ifPresent(Assumptions::abort);
    }
    Namespace.skipReason().ifPresent(Assumptions::abort);
    String file = APP.replace('.', '/') + ".class";
    Files.createDirectories(directory.resolve(file).getParent());
    Files.copy(Jvm.locationOf(App.class).resolve(file), directory.resolve(file));
    Files.copy(Jvm.agentJar(), directory.resolve(JAR));
    Files.copy(Jvm.agentJar(), directory.resolve("dns.bin"));
    Files.writeString(
        directory.resolve("inetrc"), "{lookup, [file]}. {host, {10,6,6,6}, [\"db.test\"]}.");
    Command unshare =
        Command.of("unshare", "--pid", "--net", "--kill-child", "--mount-proc", "sh", "-c", HOLDER);
    holder = inside(start(unshare.directory(directory)));
  }

  @AfterEach
  void stop() {
    children.forEach(Child::close);
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void listsTheJvmsThatHaveTheAgentHoweverTheyGotIt(Jdk jdk) throws IOException {
    assertThat(cli(Jvm.on(jdk), "status").stdout()).startsWith("No JVM");
    Map<String, String> variable = Map.of("JAVA_TOOL_OPTIONS", "-javaagent:dns.bin=inetrc");
    Child agent = start(app(Jvm.on(jdk).arguments("secret")).environment(variable));
    Child provider =
        start(app(Jvm.on(jdk).withoutHostsFile().classPath(JAR).property("inetrc", "inetrc")));
    Child attached = start(app(Jvm.on(jdk)));
    Files.delete(Path.of("/proc/" + holder + "/root/tmp/app/dns.bin"));
    assertThat(cli(Jvm.on(jdk), "status").lines())
        .satisfiesExactly(
            head -> assertThat(head).matches("PID +USER +AGENT +MAIN"),
            row -> assertThat(row).matches(pid(agent) + " +root +[\\d.]+ +" + APP));
    assertThat(Path.of("/proc/" + holder + "/root/tmp/.java_pid" + pid(agent)))
        .as("a JVM that was attached to listens here")
        .doesNotExist();

    List<String> expected = new ArrayList<>(List.of(pid(agent), pid(attached)));
    cli(Jvm.on(jdk), "attach", pid(attached), "--inetrc", "inetrc");
    if (jdk.feature() >= 18) {
      assertThat(provider.ask("db.test")).isEqualTo("10.6.6.6");
      expected.add(1, pid(provider));
    }
    assertThat(column(json(cli(Jvm.on(jdk), "status", "--json")), "jvms", "pid"))
        .isEqualTo(expected);
    Jvm withoutProc = Jvm.on(jdk).property("os.name", "FreeBSD");
    assertThat(column(json(cli(withoutProc, "status", "--json")), "jvms", "pid"))
        .isEqualTo(expected);
  }

  private Command app(Jvm jvm) {
    return enter(jvm.classPath(Path.of(".")).mainClass(APP));
  }

  private Result cli(Jvm jvm, String... arguments) {
    return enter(jvm.jar(JAR).arguments(arguments)).run().succeeded();
  }

  private Command enter(Jvm jvm) {
    List<String> words = new ArrayList<>(List.of("nsenter", "--target", "" + holder));
    words.addAll(List.of("--pid", "--net", "--mount", "env", "--chdir=/tmp/app"));
    words.addAll(jvm.commandLine());
    return Command.of(words);
  }

  private Child start(Command command) {
    Child child = command.start();
    children.add(0, child);
    return ready(child);
  }

  private static long inside(Child child) {
    return ProcessHandle.of(child.pid()).orElseThrow().children().findAny().orElseThrow().pid();
  }

  private static String pid(Child app) throws IOException {
    String status = Files.readString(Path.of("/proc/" + inside(app) + "/status"));
    return status.replaceFirst("(?s).*NSpid:[^\n]*\t(\\d+)\n.*", "$1");
  }
}
