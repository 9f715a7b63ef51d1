package io.inetrc.it.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The application sees nothing of what the jar holds, and the jar nothing of its settings. */
class IsolationIT extends AgentFixture {
  private static final String HIDDEN = "io/inetrc/agent/isolated/";
  private static final String VISIBLE =
      "META-INF/(MANIFEST\\.MF|LICENSE|THIRD-PARTY\\.txt|licenses/[\\w.-]+"
          + "|services/java\\.net\\.spi\\.InetAddressResolverProvider)"
          + "|io/inetrc/agent/(Agent|Main|Provider|Launcher|IsolatedLoader)(\\$[\\w$]+)?\\.class";
  private static final String BUNDLED =
      "(io/inetrc|net/bytebuddy|picocli)/.*\\.class|java/net/Inetrc[\\w$]+\\.class"
          + "|META-INF/services/io\\.inetrc\\.shaded\\..*"
          + "|version\\.txt";

  @Test
  void theJarHoldsOnlyWhatIsAllowed() throws IOException {
    try (JarFile jar = new JarFile(Jvm.agentJar().toFile())) {
      assertThat(jar.stream().map(JarEntry::getName))
          .allMatch(name -> name.matches(VISIBLE + "|" + HIDDEN + "(" + BUNDLED + ")\\.data"));
    }
  }

  @Test
  void theJarKeepsTheNoticesOfWhatItBundles() throws IOException {
    try (JarFile jar = new JarFile(Jvm.agentJar().toFile())) {
      String notices = new String(read(jar, "META-INF/THIRD-PARTY.txt"), UTF_8);
      assertThat(notices).contains("Byte Buddy", "ASM", "SLF4J", "picocli");
      List<String> licences =
          Pattern.compile("licenses/[\\w.-]+\\.txt")
              .matcher(notices)
              .results()
              .map(MatchResult::group)
              .toList();
      assertThat(licences).isNotEmpty();
      for (String licence : licences) {
        assertThat(read(jar, "META-INF/" + licence)).as(licence).isNotEmpty();
      }
    }
  }

  @Test
  void theEntryPointIsCompiledForJava8() throws IOException {
    try (JarFile jar = new JarFile(Jvm.agentJar().toFile())) {
      assertThat(read(jar, "io/inetrc/agent/Agent.class")[7]).isEqualTo((byte) 52);
    }
  }

  @OnEveryJdk
  void theApplicationSeesNoLibraryAndGainsNoAccess(Jdk jdk) {
    Result result =
        underAgent(
                jdk,
                "{log, debug}.",
                "lookup five.test",
                "visible net/bytebuddy/asm/Advice.class",
                "visible io/inetrc/Resolver.class",
                "visible simplelogger.properties",
                "visible META-INF/services/org.slf4j.spi.SLF4JServiceProvider",
                "open java.net")
            .run();
    assertThat(result.lines()).containsExactly(FIVE, "false", "false", "false", "false", "false");
  }

  @OnEveryJdk
  void theApplicationsLoggingSettingsDoNotReachOurs(Jdk jdk, @TempDir Path folder)
      throws IOException {
    Files.writeString(
        folder.resolve("simplelogger.properties"), "org.slf4j.simpleLogger.logFile=System.out");
    Result result =
        underAgent(jdk, "{log, debug}.", "lookup five.test")
            .classPath(folder)
            .property("slf4j.provider", "com.example.Missing")
            .property("slf4j.internal.verbosity", "DEBUG")
            .property("org.slf4j.simpleLogger.defaultLogLevel", "trace")
            .run();
    assertThat(result.lines()).containsExactly(FIVE);
    assertThat(result.stderr().lines())
        .anyMatch(line -> line.contains("[DEBUG] io.inetrc - five.test") && line.contains(FIVE))
        .allMatch(line -> line.contains("] io.inetrc - "));
  }

  private static byte[] read(JarFile jar, String name) throws IOException {
    assertThat(jar.getEntry(name)).as(name).isNotNull();
    try (InputStream in = jar.getInputStream(jar.getEntry(name))) {
      return in.readAllBytes();
    }
  }
}
