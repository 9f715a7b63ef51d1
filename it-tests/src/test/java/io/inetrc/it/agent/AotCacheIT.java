package io.inetrc.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.it.agent.app.Probe;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The two recipes of docs/agent.md. {@code AOTMode=on} fails where the cache cannot be used. */
class AotCacheIT extends AgentFixture {
  @TempDir Path folder;

  static List<Jdk> jdksWithAotCaches() {
    return Jdk.from(25);
  }

  @Tag("slow")
  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("jdksWithAotCaches")
  void trainedWithTheAgent(Jdk jdk) {
    pack(jdk);
    assertAnswersAreOurs(withAgent(jdk).options("-XX:AOTCacheOutput=" + cache()));
    assertAnswersAreOurs(withAgent(jdk).options("-XX:AOTMode=on", "-XX:AOTCache=" + cache()));
  }

  @Tag("slow")
  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("jdksWithAotCaches")
  void trainedWithoutAnyAgent(Jdk jdk) {
    pack(jdk);
    application(jdk)
        .options("--add-modules", "java.instrument", "-XX:AOTCacheOutput=" + cache())
        .run()
        .succeeded();
    assertAnswersAreOurs(withAgent(jdk).options("-XX:AOTMode=on", "-XX:AOTCache=" + cache()));
  }

  private void assertAnswersAreOurs(Jvm jvm) {
    Result result = jvm.run().succeeded();
    assertThat(result.lines())
        .as(result.toString())
        .contains("{10.0.0.1=2, 10.0.0.2=2, 10.0.0.3=2, 10.0.0.4=2, 10.0.0.5=2}", "0");
    assertThat(result.stderr()).doesNotContain("io.inetrc - ");
    assertThat(cache()).isNotEmptyFile();
  }

  // Only classes from jars are cached.
  private void pack(Jdk jdk) {
    String classes = Jvm.locationOf(Probe.class).toString();
    String probe = Probe.class.getPackageName().replace('.', '/');
    Command.of(jdk.tool("jar").toString(), "cf", jar().toString(), "-C", classes, probe)
        .run()
        .succeeded();
  }

  private Jvm withAgent(Jdk jdk) {
    return application(jdk).agentWithInetrc(dns.inetrc() + "{order, rotate}.");
  }

  private Jvm application(Jdk jdk) {
    return Jvm.on(jdk)
        .withoutSmallFootprint()
        .directory(folder)
        .classPath(jar())
        .mainClass(Probe.class.getName())
        .arguments("firsts five.test 10", "unequal-urls five.test five.test");
  }

  private Path jar() {
    return folder.resolve("app.jar");
  }

  private Path cache() {
    return folder.resolve("app.aot");
  }
}
