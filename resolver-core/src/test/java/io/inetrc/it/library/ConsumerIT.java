package io.inetrc.it.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Command;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Builds a separate, modular Maven project against the jar and the POMs as they are installed. Its
 * repository is private, and is filled from this build's local one, so nothing is downloaded.
 */
class ConsumerIT {
  private static final String VERSION = System.getProperty("library.version");
  private static final String SETTINGS =
      """
      <settings><mirrors>
        <mirror><id>local</id><mirrorOf>*</mirrorOf><url>%s</url></mirror>
      </mirrors></settings>
      """;
  private static final String POM =
      """
      <project>
        <modelVersion>4.0.0</modelVersion>
        <groupId>example</groupId><artifactId>app</artifactId><version>1</version>
        <properties><maven.compiler.release>17</maven.compiler.release></properties>
        <dependencies>%s</dependencies>
      </project>
      """;
  private static final String MAIN =
      """
      package app;

      public class Main {
        public static void main(String[] arguments) throws Exception {
          try (var resolver = io.inetrc.Resolver.fromText(arguments[0])) {
            System.out.println(resolver.address("db.test", io.inetrc.Family.INET));
          }
        }
      }
      """;

  @TempDir static Path project;
  private static List<Path> dependencies;

  @BeforeAll
  static void build() throws IOException {
    install(Path.of("target/installed.pom"), "resolver-core", "pom");
    install(Packaged.JAR, "resolver-core", "jar");
    write(
        "settings.xml", SETTINGS.formatted(Path.of(System.getProperty("localRepository")).toUri()));
    write("pom.xml", POM.formatted(find("(?s)```xml(.*?)```", "docs/library.md")));
    write("src/main/java/module-info.java", "module app { requires io.inetrc; }");
    write("src/main/java/app/Main.java", MAIN);
    String compiler = find("maven-compiler-plugin</artifactId>\\s*<version>(.*?)<", "pom.xml");

    Result maven =
        Command.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "--debug",
                "--settings=settings.xml",
                "--global-settings=settings.xml",
                "-Dmaven.repo.local=" + project.resolve("repository"),
                "org.apache.maven.plugins:maven-compiler-plugin:" + compiler + ":compile")
            .directory(project)
            .timeout(Duration.ofMinutes(5))
            .run()
            .succeeded();

    String classPath =
        Pattern.compile("\\(f\\) compilePath = \\[(.*)]")
            .matcher(maven.stdout())
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    dependencies = Stream.of(classPath.split(", ")).skip(1).map(Path::of).toList();
  }

  @Test
  void getsNoDependencyButThoseThePageNames() {
    assertThat(dependencies)
        .map(jar -> jar.getParent().getParent().getFileName().toString())
        .containsExactlyInAnyOrder("resolver-core", "slf4j-api", "jspecify");
  }

  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void resolvesANameOnTheClassPath(Jdk jdk) {
    assertResolves(
        Jvm.on(jdk)
            .classPath(project.resolve("target/classes"))
            .classPath(dependencies.toArray(Path[]::new))
            .mainClass("app.Main"));
  }

  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void resolvesANameOnTheModulePath(Jdk jdk) {
    StringBuilder path = new StringBuilder(project.resolve("target/classes").toString());
    dependencies.forEach(jar -> path.append(File.pathSeparator).append(jar));

    assertResolves(Jvm.on(jdk).options("--module-path=" + path).mainClass("--module=app/app.Main"));
  }

  private static void assertResolves(Jvm app) {
    try (DnsServer server = DnsServer.start().set("db.test", 60, "10.0.0.5")) {
      Result result = app.arguments(server.inetrc()).run();

      assertThat(result.succeeded().lines()).containsExactly("db.test/10.0.0.5");
    }
  }

  private static void install(Path file, String artifact, String type) throws IOException {
    Path directory = project.resolve(Path.of("repository/io/inetrc", artifact, VERSION));
    Files.createDirectories(directory);
    Files.copy(file, directory.resolve(artifact + "-" + VERSION + "." + type));
  }

  private static void write(String name, String text) throws IOException {
    Files.createDirectories(project.resolve(name).getParent());
    Files.writeString(project.resolve(name), text);
  }

  private static String find(String regex, String file) throws IOException {
    String text = Files.readString(Packaged.PROJECT.resolve(file));
    return Pattern.compile(regex).matcher(text).results().findFirst().orElseThrow().group(1);
  }
}
