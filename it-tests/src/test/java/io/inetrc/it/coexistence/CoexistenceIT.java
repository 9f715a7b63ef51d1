package io.inetrc.it.coexistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.inetrc.it.agent.OwnProvider;
import io.inetrc.it.clients.Libraries;
import io.inetrc.it.clients.Renamer;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Result;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;

/**
 * The same probe of all three hooks, packaged and accompanied in the ways that applications are.
 */
@Tag("slow")
class CoexistenceIT {
  private static final String EVERY_JDK = "io.inetrc.testkit.Jdk#all";
  private static final String TERMS = "order=shuffle,avoid_failed=600";
  private static final String[] REACHED = {"netty 5", "jdk 5", "refused 4"};
  private static final Path CLASSES = Jvm.locationOf(Probe.class);
  private static final String PACKAGE = "io/inetrc/it/coexistence";

  private static Namespace namespace;
  private static Child nameServer;

  @TempDir Path directory;

  @BeforeAll
  static void startNameServer() {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    namespace = Namespace.create();
    Jvm jvm = namespace.jvm(Jdk.current()).classPath(Libraries.all());
    nameServer = jvm.mainClass(Applications.Zone.class).start();
    assertThat(nameServer.readLine()).isEqualTo("ready");
  }

  @AfterAll
  static void stopNameServer() {
    if (nameServer != null) {
      nameServer.close();
      namespace.close();
    }
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void springBootFatJar(Jdk jdk) throws IOException {
    assertReached(
        namespace.jvm(jdk).agent(TERMS).jar(bootJar(Applications.Boot.class)), "jar:nested:");
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void ownVersionsOfTheAgentsLibraries(Jdk jdk) {
    Jvm jvm =
        withNetty(jdk)
            .agent(TERMS)
            .property("net.bytebuddy.experimental", "true")
            .classPath(Libraries.copied("other-versions"))
            .mainClass(Applications.OwnLibraries.class);
    assertReached(jvm, "dnsjava.jar", "made true", "org.slf4j.impl.SimpleLoggerFactory");
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void modulePath(Jdk jdk) throws IOException {
    Path module = directory.resolve("app");
    Path probe = Path.of(PACKAGE, "Probe.class");
    Files.createDirectories(module.resolve(PACKAGE));
    Files.copy(CLASSES.resolve(probe), module.resolve(probe));
    Path source =
        Files.writeString(
            directory.resolve("module-info.java"),
            """
            module app {
              requires io.netty.common;
              requires io.netty.resolver;
              requires io.netty.resolver.dns;
              requires io.netty.transport;
            }
            """);
    String netty = pathOf(Libraries.nettyResolver());
    tool("javac", "-p", netty, "-d", module.toString(), source.toString());
    assertReached(
        namespace
            .jvm(jdk)
            .agent(TERMS)
            .options("-p", netty + File.pathSeparator + module, "-m")
            .mainClass("app/" + Probe.class.getName()));
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void openTelemetryAgentFirst(Jdk jdk) {
    assertTraced(withOpenTelemetry(withNetty(jdk)).agent(TERMS));
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void openTelemetryAgentSecond(Jdk jdk) {
    assertTraced(withOpenTelemetry(withNetty(jdk).agent(TERMS)));
  }

  @Test
  void providerInABootJarAnswersInEitherAgentOrder() throws IOException {
    for (Jdk jdk : Jdk.from(18)) {
      Path own = directory.resolve("own.jar");
      Path classes = OwnProvider.compile(jdk, directory.resolve("own"));
      tool("jar", "-cf", own.toString(), "-C", classes.toString(), ".");
      Path jar = bootJar(Applications.NettyThenJdk.class, own);
      for (Jvm jvm :
          List.of(
              withOpenTelemetry(namespace.jvm(jdk)),
              withOpenTelemetry(namespace.jvm(jdk)).agent(),
              withOpenTelemetry(namespace.jvm(jdk).agent()),
              withOpenTelemetry(namespace.jvm(jdk).agent("audit=true")))) {
        Result result = jvm.jar(jar).run().succeeded();
        assertThat(result.lines())
            .as("%s", jvm.commandLine())
            .containsExactly("5", "web.test/10.7.7.7");
        assertThat(result.stderr()).doesNotContain("io.inetrc - ");
      }
    }
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void nettyLoadedByAnEarlierAgent(Jdk jdk) throws IOException {
    Path manifest = directory.resolve("manifest");
    Files.writeString(manifest, "Premain-Class: " + Applications.LoadsNetty.class.getName() + "\n");
    Path earlier = directory.resolve("earlier.jar");
    tool("jar", "-cfm", earlier.toString(), manifest.toString());
    assertReached(withNetty(jdk).options("-javaagent:" + earlier).agent(TERMS));
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void attachedToAJvmThatHasUsedNettyAndSockets(Jdk jdk) {
    try (Child child = withNetty(jdk).mainClass(Applications.Twice.class).start()) {
      assertThat(List.of(child.readLine(), child.readLine(), child.readLine()))
          .containsExactly("netty 1", "jdk 1", "refused 1");
      namespace
          .jvm(jdk)
          .jar(Jvm.agentJar())
          .arguments("attach", "" + child.pid(), "--inetrc=" + TERMS)
          .run()
          .succeeded();
      assertThat(child.finish().succeeded().lines()).endsWith(REACHED);
    }
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void classLoaderOfAnApplicationCanBeCollected(Jdk jdk) {
    String[] classPath =
        Stream.of(join(Libraries.copied("netty-4.1"), CLASSES))
            .map(Path::toString)
            .toArray(String[]::new);
    Jvm jvm = namespace.jvm(jdk).agent(TERMS).mainClass(Applications.Container.class);
    assertReached(jvm.arguments(classPath), "collected true");
  }

  @Test
  void securityManager() throws IOException {
    Jdk jdk = Jdk.all().get(0);
    assumeTrue(jdk.feature() < 24, "no JDK here has a security manager");
    Path policy =
        Files.writeString(
            directory.resolve("policy"),
            """
            grant {
              permission java.net.SocketPermission "*", "connect,listen,accept,resolve";
              permission java.util.PropertyPermission "*", "read";
              permission java.io.FilePermission "/etc/-", "read";
              permission java.lang.RuntimePermission "setContextClassLoader";
              permission java.lang.RuntimePermission "getenv.RES_OPTIONS";
            };
            """);
    assertReached(
        namespace
            .jvm(jdk)
            .classPath(Libraries.copied("netty-4.1"))
            .mainClass(Probe.class)
            .options("-Djava.security.manager", "-Djava.security.policy=" + policy)
            .agent(TERMS));
  }

  @Test
  void nettyStillAsksDnsWhenTheJdkReadsAHostsFile() throws IOException {
    Path hosts = Files.writeString(directory.resolve("hosts"), "127.0.0.1 localhost box\n");
    Result result = withNetty(Jdk.current()).hostsFile(hosts).agent(TERMS).run();
    assertThat(result.lines()).containsExactly("netty 1");
    assertThat(result.stderr()).contains("Unable to resolve host web.test in hosts file");
  }

  @Test
  void nettyIsLeftAloneOnRequest() {
    Result result = withNetty(Jdk.current()).agent("order=shuffle,netty=false").run().succeeded();
    assertThat(result.lines()).containsExactly("netty 1", "jdk 5", "refused 5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"doResolveAll", "dnsServerAddressStreamProvider"})
  void unknownNettyRunsUntouchedWithOneWarning(String member) throws IOException {
    Path netty = directory.resolve("netty.jar");
    Renamer.rename(member, "renamed", netty, Libraries.copied("netty-4.1"));
    Jvm jvm = namespace.jvm(Jdk.current()).agent(TERMS).classPath(netty).mainClass(Probe.class);
    Result result = jvm.run().succeeded();
    assertThat(result.lines()).containsExactly("netty 1", "jdk 5", "refused 4");
    assertThat(result.stderr().lines())
        .filteredOn(line -> line.contains("io.inetrc"))
        .singleElement()
        .asString()
        .contains("WARN", "Netty");
  }

  @Test
  void afterAFaultOfOursNettyResolvesAsUsual() throws IOException {
    Path jar = Files.copy(Jvm.agentJar(), directory.resolve("agent.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Files.delete(
          zip.getPath("io/inetrc/agent/isolated/io/inetrc/internal/dns/Question.class.data"));
    }
    Result result = withNetty(Jdk.current()).options("-javaagent:" + jar + "=" + TERMS).run();
    assertThat(result.lines()).containsExactly("netty 1", "jdk 1", "refused 1");
    assertThat(result.stderr().lines())
        .filteredOn(line -> line.contains("] io.inetrc"))
        .singleElement()
        .asString()
        .contains("ERROR", "fault");
  }

  @Test
  void withoutNettyAndAvoidFailedNothingOfThemIsLoaded() {
    Jvm jvm = namespace.jvm(Jdk.current()).agent().options("-verbose:class", "-version");
    assertThat(jvm.run().succeeded().stdout())
        .contains("io.inetrc.agent.internal.hooks.Patcher")
        .doesNotContain(
            "hooks.netty.NettyPatch", "hooks.netty.NettyBridge", "hooks.sockets", "hooks.pools");
  }

  private Path bootJar(Class<?> main, Path... more) throws IOException {
    Path jar = directory.resolve("boot.jar");
    tool("jar", "-cf", jar.toString(), "-C", CLASSES.toString(), PACKAGE);
    Path[] spring =
        Libraries.ofTests(
            name -> name.matches("(spring-(?!boot-loader)|commons-logging|micrometer).*"));
    Repackager repackager = new Repackager(jar.toFile());
    repackager.setMainClass(main.getName());
    repackager.repackage(
        callback -> {
          for (Path library : join(join(spring, Libraries.nettyResolver()), more)) {
            callback.library(new Library(library.toFile(), LibraryScope.COMPILE));
          }
        });
    return jar;
  }

  private static Jvm withNetty(Jdk jdk) {
    return namespace.jvm(jdk).classPath(Libraries.nettyResolver()).mainClass(Probe.class);
  }

  private static Jvm withOpenTelemetry(Jvm jvm) {
    List.of("traces", "metrics", "logs")
        .forEach(signal -> jvm.property("otel." + signal + ".exporter", "none"));
    List.of("aws", "azure", "gcp", "cloudfoundry")
        .forEach(cloud -> jvm.property("otel.resource.providers." + cloud + ".enabled", "false"));
    return jvm.options("-javaagent:" + Libraries.copied("opentelemetry")[0]);
  }

  private static void assertTraced(Jvm jvm) {
    assertThat(assertReached(jvm).stderr())
        .contains("opentelemetry-javaagent - version")
        .doesNotContain("ERROR");
  }

  private static Result assertReached(Jvm jvm, String... otherLines) {
    Result result = jvm.run().succeeded();
    assertThat(result.lines())
        .as(result.toString())
        .containsExactlyInAnyOrder(
            Stream.concat(Stream.of(REACHED), Stream.of(otherLines)).toArray(String[]::new));
    assertThat(result.stderr()).doesNotContain("io.inetrc - ");
    return result;
  }

  private static void tool(String name, String... arguments) {
    ToolProvider tool = ToolProvider.findFirst(name).orElseThrow();
    assertThat(tool.run(System.out, System.err, arguments)).isZero();
  }

  private static Path[] join(Path[] some, Path... more) {
    return Stream.concat(Stream.of(some), Stream.of(more)).toArray(Path[]::new);
  }

  private static String pathOf(Path[] entries) {
    return Stream.of(entries).map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
