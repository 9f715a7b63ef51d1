package io.inetrc.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.it.agent.app.Probe;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.io.TempDir;
import org.xbill.DNS.Type;

/** The jar on the class path of JDK 18 and later. */
class ProviderIT extends AgentFixture {
  @TempDir Path folder;

  private Jvm provided(Jdk jdk, String terms, String... commands) {
    return probe(jdk, commands)
        .withoutHostsFile()
        .classPath(Jvm.agentJar())
        .property("inetrc", TempFiles.write("inetrc", dns.inetrc() + terms).toString());
  }

  @OnJdksWithProviders
  void givesTheSameOrderAndTtlsWithTheJdksCacheOff(Jdk jdk) {
    dns.set("db.test", 0, "10.0.0.1").ptr("10.0.0.1", "db.test").negativeTtl(0);
    try (Child app = provided(jdk, "{order, rotate}. {usevc, true}. {min_ttl, 0}.").start()) {
      assertThat(counts(app.ask("firsts five.test 100"))).hasSize(5).containsOnly(20);
      assertThat(dns.count("five.test", Type.A)).isEqualTo(1);
      assertThat(app.ask("unequal-urls five.test five.test")).isEqualTo("0");
      assertThat(app.ask("reverse 10.0.0.1")).isEqualTo("db.test");
      dns.remove("db.test");
      assertThat(app.ask("lookup db.test"))
          .endsWith("db.test: Name or service not known [no such name]");
      dns.set("db.test", 0, "10.0.0.2");
      assertThat(app.ask("lookup db.test")).isEqualTo("10.0.0.2");
      assertThat(app.finish().stderr()).isEmpty();
    }
  }

  @OnJdksWithProviders
  void leavesTheJdksCacheOnIfTheUserConfiguredIt(Jdk jdk) {
    Result result =
        provided(jdk, "{order, rotate}.", "firsts five.test 100")
            .property("sun.net.inetaddr.ttl", "600")
            .run();
    assertThat(counts(result.stdout().strip())).containsExactly(100);
  }

  @OnJdksWithProviders
  void warnsOfWhatNeedsTheAgent(Jdk jdk) {
    Result result = provided(jdk, "{avoid_failed, 30}.", "lookup five.test").run();
    assertThat(result.lines()).containsExactly(FIVE);
    assertThat(result.stderr().lines()).singleElement().asString().contains("avoid_failed");
  }

  @OnJdksWithProviders
  void aBadFileStopsTheJvmAtItsFirstLookup(Jdk jdk) {
    Result result = provided(jdk, "{order, 5}.", "at-exit five.test", "lookup five.test").run();
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.stderr()).contains(":6:9: ").doesNotContain("\tat ");
  }

  @OnJdksWithProviders
  void theApplicationsOwnProviderAnswersAndFailsAsOnTheJdk(Jdk jdk) throws IOException {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    OwnProvider.compile(jdk, folder);
    try (Namespace namespace = Namespace.create()) {
      List<String> plain = inquiry(namespace, jdk).classPath(folder).run().lines();
      assertThat(plain).startsWith("10.7.7.7", "10.7.7.7", "own.test", "10.7.7.9");
      assertThat(plain.get(4)).contains("Unlisted", "EOFException");
      assertThat(plain.get(5)).endsWith("registry down");
      for (Jvm jvm : List.of(inquiry(namespace, jdk), inquiry(namespace, jdk).agent())) {
        Result result = jvm.classPath(Jvm.agentJar(), folder).run();
        assertThat(result.lines()).isEqualTo(plain);
        assertThat(result.stderr()).isEmpty();
      }
    }
  }

  private static Jvm inquiry(Namespace namespace, Jdk jdk) {
    return namespace
        .jvm(jdk)
        .mainClass(Probe.class)
        .arguments("lookup five.test", "lookup localhost", "reverse 10.7.7.7", "reverse 10.7.7.9")
        .arguments(
            "thrown unlisted.test", "thrown crash.test", "thrown error.test", "thrown empty.test");
  }

  // A security manager would forbid it, on the JDKs from 18 to 23.
  @OnJdksWithProviders
  void underTheAgentOurProviderIsNeverConstructed(Jdk jdk) {
    String log =
        underAgent(jdk, "", "lookup five.test")
            .withoutHostsFile()
            .options("-Xlog:class+init=info")
            .run()
            .stdout();
    assertThat(log.lines().filter(line -> line.contains("Initializing")))
        .anyMatch(line -> line.contains("java/net/InetAddress'"))
        .noneMatch(line -> line.contains("io/inetrc/agent/Provider'"));
    assertThat(log).contains(FIVE);
  }

  @OnJdksWithProviders
  void worksFromAJarThatWasUnpackedIntoTheApplication(Jdk jdk) {
    Command.of(jdk.tool("jar").toString(), "xf", Jvm.agentJar().toString())
        .directory(folder)
        .run()
        .succeeded();
    Result result =
        probe(jdk, "lookup five.test")
            .withoutHostsFile()
            .classPath(folder)
            .property("inetrc", TempFiles.write("inetrc", dns.inetrc()).toString())
            .run();
    assertThat(result.lines()).containsExactly(FIVE);
  }
}
