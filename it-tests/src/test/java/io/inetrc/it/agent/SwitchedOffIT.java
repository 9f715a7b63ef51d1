package io.inetrc.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

/** Switched off, or under audit, the agent and the provider give what a plain JVM gives. */
class SwitchedOffIT extends AgentFixture {
  private static final String OFF = "{enabled, false}.";
  private static final String AUDIT = "{audit, true}.";

  @TempDir Path folder;

  @OnEveryJdk
  void theAgent(Jdk jdk) throws IOException {
    Path hosts = TempFiles.write("hosts", "10.1.0.1 five.test same.test\n10.1.0.2 five.test\n");
    List<String> questions =
        List.of(
            "firsts five.test 10",
            "named SAME.test",
            "unequal-urls five.test same.test",
            "reverse 10.1.0.2");
    assertPlainWhileOff(
        probe(jdk).hostsFile(hosts), probe(jdk).hostsFile(hosts).agent(write(OFF)), questions);
  }

  @Tag("slow")
  @OnJdksWithProviders
  void theProvider(Jdk jdk) throws IOException {
    Path own = OwnProvider.compile(jdk, folder.resolve("own"));
    Jvm provided =
        probe(jdk)
            .withoutHostsFile()
            .classPath(Jvm.agentJar(), own)
            .property("inetrc", write(OFF).toString());
    List<String> questions =
        List.of(
            "firsts five.test 10",
            "distinct counted.test",
            "unequal-urls five.test same.test",
            "reverse 10.7.7.7");
    assertPlainWhileOff(probe(jdk).withoutHostsFile().classPath(own), provided, questions);
  }

  private void assertPlainWhileOff(Jvm plain, Jvm ours, List<String> questions) throws IOException {
    Result expected =
        plain.arguments(Stream.concat(questions.stream(), denials()).toArray(String[]::new)).run();
    List<String> answers = expected.lines().subList(0, questions.size());
    dns.set("five.test", 600, FIVE.split(" ", -1));
    try (Child app = ours.start()) {
      assertThat(Stream.concat(questions.stream(), denials()).map(app::ask))
          .containsExactlyElementsOf(expected.lines());
      assertThat(dns.queries()).isEmpty();
      for (String terms : List.of(OFF, AUDIT)) {
        write("");
        Await.until("it is on", () -> app.ask("distinct five.test").equals("5"));
        write(terms);
        Await.until(terms, () -> app.ask("distinct five.test").equals("1"));
        dns.forgetQueries();
        assertThat(questions.stream().map(app::ask)).containsExactlyElementsOf(answers);
        if (terms.equals(OFF)) {
          assertThat(dns.queries()).isEmpty();
        }
      }
      write("");
      Await.until("it is on", () -> app.ask("lookup same.test").contains("no such name"));
      assertThat(app.ask("distinct five.test")).isEqualTo("5");
      assertThat(app.finish().stderr()).doesNotContain("ERROR");
    }
  }

  // Twice, because the JDK words a denial from its cache differently.
  private static Stream<String> denials() {
    return Stream.of("lookup crash.test", "lookup crash.test");
  }

  private Path write(String terms) throws IOException {
    Path next =
        Files.writeString(
            folder.resolve("next"), dns.inetrc() + "{order, rotate}. {max_ttl, 600}. " + terms);
    return Files.move(next, folder.resolve("inetrc"), StandardCopyOption.ATOMIC_MOVE);
  }
}
