package io.inetrc.it.agent;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Child;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.io.TempDir;

/** How the agent is given its settings, and how it starts. */
class StartIT extends AgentFixture {
  @TempDir Path folder;

  private static Path overriding(String address) {
    return TempFiles.write(
        "inetrc", "{lookup, [file]}. {host, \"" + address + "\", [\"a.test\"]}.");
  }

  @OnEveryJdk
  void theThreeLineFileWorksInSilence(Jdk jdk) {
    Path file =
        TempFiles.write(
            "inetrc", "{lookup, [dns, native]}.\n{cache_size, 100}.\n{cache_refresh, 60}.\n");
    Path resolvConf = TempFiles.write("resolv", "nameserver 127.0.0.1\n");
    Result result = probe(jdk, "lookup localhost").agent(file + ",resolv_conf=" + resolvConf).run();
    assertThat(result.lines()).containsExactly("127.0.0.1");
    assertThat(result.stderr()).isEmpty();
  }

  @OnEveryJdk
  void theArgumentWinsOverThePropertyAndThatOverTheVariable(Jdk jdk) {
    String argument = overriding("10.0.0.1").toString();
    for (int sources = 1; sources <= 3; sources++) {
      Jvm jvm = probe(jdk, "lookup a.test").environment("INETRC", overriding("10.0.0.3") + "");
      if (sources > 1) {
        jvm.property("inetrc", overriding("10.0.0.2") + ",order=shuffle");
      }
      Result result = (sources > 2 ? jvm.agent(argument) : jvm.agent()).run();
      assertThat(result.lines()).containsExactly("10.0.0." + (4 - sources));
    }
  }

  @OnEveryJdk
  void filesSavedOnWindowsReadLikeCleanOnes(Jdk jdk) throws IOException {
    Path hosts = folder.resolve("hosts");
    Files.writeString(hosts, "\ufeff10.0.0.8\u00a0db.test\r\n", UTF_8);
    Path inetrc = folder.resolve("inetrc");
    String text = "\ufeff% für die DB\r\n{lookup, [file]}.\r\n\r\n{hosts_file, \"" + hosts + "\"}";
    Files.writeString(inetrc, text, UTF_16LE);
    Result result = probe(jdk, "lookup db.test").agent(inetrc).run();
    assertThat(result.lines()).containsExactly("10.0.0.8");
    assertThat(result.stderr()).isEmpty();
  }

  @OnEveryJdk
  void aBadOrMissingFileStopsTheStart(Jdk jdk) {
    Path bad = TempFiles.write("inetrc", "{order, shuffle}.\n{cache_size, -1}.\n");
    Path missing = folder.resolve("missing");
    for (String expected : List.of(bad + ":2:14: ", missing + ":1:1: ")) {
      Result result = probe(jdk, "threads").agent(expected.replaceAll(":.*", "")).run();
      assertThat(result.status()).isEqualTo(2);
      assertThat(result.stdout()).isEmpty();
      assertThat(result.stderr()).startsWith(expected).doesNotContain("Exception", "\tat ");
    }
  }

  @OnEveryJdk
  void anUnknownTermIsOneWarningAndTheRestApplies(Jdk jdk) {
    Result result = underAgent(jdk, "{ordr, shuffle}.", "lookup five.test").run();
    assertThat(result.lines()).containsExactly(FIVE);
    assertThat(result.stderr().lines()).singleElement().asString().contains("ordr", "order");
  }

  @OnEveryJdk
  void theJarWorksUnderAnyNameAndGivenTwice(Jdk jdk) throws IOException {
    Path copy = Files.copy(Jvm.agentJar(), folder.resolve("some #thing%20.zip"));
    Path inetrc = TempFiles.write("inetrc", dns.inetrc() + "{order, rotate}.");
    Result result =
        probe(jdk, "firsts five.test 10")
            .options("-javaagent:" + copy + "=" + inetrc)
            .agent()
            .run();
    assertThat(counts(result.stdout().strip())).containsExactly(2, 2, 2, 2, 2);
    assertThat(result.stderr()).isEmpty();
  }

  @OnEveryJdk
  void theJvmRunsOnWhenTheJarIsReplaced(Jdk jdk) throws IOException {
    Path copy = Files.copy(Jvm.agentJar(), folder.resolve("agent.jar"));
    Path inetrc = TempFiles.write("inetrc", dns.inetrc());
    try (Child app = probe(jdk).options("-javaagent:" + copy + "=" + inetrc).start()) {
      app.ask("threads");
      Files.delete(copy);
      assertThat(app.ask("lookup five.test")).isEqualTo(FIVE);
    }
  }

  @OnEveryJdk
  void aMinimalRuntimeIsEnough(Jdk jdk) {
    String inetrc = TempFiles.write("inetrc", dns.inetrc()).toString();
    List<Jvm> ways = new ArrayList<>();
    ways.add(
        probe(jdk, "lookup five.test").agent(inetrc).options("--limit-modules=java.instrument"));
    ways.add(
        Jvm.on(jdk)
            .options("--limit-modules=java.base")
            .jar(Jvm.agentJar())
            .arguments("resolve", "--inetrc", inetrc, "five.test"));
    if (jdk.feature() >= 18) {
      ways.add(
          probe(jdk, "lookup five.test")
              .withoutHostsFile()
              .classPath(Jvm.agentJar())
              .property("inetrc", inetrc)
              .options("--limit-modules=java.base"));
    }
    for (Jvm way : ways) {
      Result result = way.run();
      assertThat(result.stdout()).contains(FIVE);
      assertThat(result.stderr()).isEmpty();
    }
  }

  @OnEveryJdk
  void premainInitialisesNeitherInetAddressNorLoggingNorJmx(Jdk jdk) {
    String log =
        underAgent(jdk, "{order, shuffle}. {host, {10,0,0,1}, [\"a.test\"]}.")
            .options("-Xlog:class+init=info")
            .run()
            .stdout();
    assertThat(log.lines().filter(line -> line.contains("Initializing")))
        .anyMatch(line -> line.contains("io/inetrc/agent/Agent"))
        .noneMatch(
            line ->
                line.matches(
                    ".*'(java/net/InetAddress|java/util/logging|javax?/(lang/)?management|.*slf4j).*"));
  }

  @OnEveryJdk
  void aJvmThatCannotBeHookedGetsOneWarningAndRunsOn(Jdk jdk) throws IOException {
    Path jar = Files.copy(Jvm.agentJar(), folder.resolve("agent.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Path manifest = zip.getPath("META-INF/MANIFEST.MF");
      Files.writeString(
          manifest, Files.readString(manifest).replace("Classes: true", "Classes: false"));
    }
    assertRunsOnTheJdkWithOneLine(jdk, jar, "[WARN] io.inetrc - cannot hook");
  }

  @OnEveryJdk
  void aFaultOfOurOwnIsLoggedOnceAndTheJdkAnswers(Jdk jdk) throws IOException {
    Path jar = Files.copy(Jvm.agentJar(), folder.resolve("agent.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Files.delete(
          zip.getPath("io/inetrc/agent/isolated/io/inetrc/internal/dns/Question.class.data"));
    }
    assertRunsOnTheJdkWithOneLine(jdk, jar, "[ERROR] io.inetrc - lookups that meet a fault");
  }

  private void assertRunsOnTheJdkWithOneLine(Jdk jdk, Path jar, String line) {
    Result result =
        probe(jdk, "lookup five.test", "lookup b.test", "reverse 10.1.0.1")
            .hostsFile(TempFiles.write("hosts", "10.1.0.1 five.test b.test\n"))
            .options("-javaagent:" + jar + "=" + TempFiles.write("inetrc", dns.inetrc()))
            .run();
    assertThat(result.lines()).containsExactly("10.1.0.1", "10.1.0.1", "five.test");
    assertThat(result.stderr().lines()).singleElement().asString().contains(line);
  }

  // No older JDK may be installed, so an earlier agent makes this one claim to be Java 11.
  @OnEveryJdk
  void anOlderJvmGetsOneWarningAndRunsOn(Jdk jdk) throws IOException {
    Path pretender = folder.resolve("pretender.jar");
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest.getMainAttributes().putValue("Premain-Class", Pretender.class.getName());
    new JarOutputStream(Files.newOutputStream(pretender), manifest).close();
    Result result =
        probe(jdk, "lookup localhost").options("-javaagent:" + pretender).agent().agent().run();
    assertThat(result.lines()).containsExactly("127.0.0.1");
    assertThat(result.stderr().lines()).singleElement().asString().contains("Java 17", "is 11");
  }

  public static final class Pretender {
    private Pretender() {}

    public static void premain(String argument) {
      System.setProperty("java.specification.version", "11");
    }
  }
}
