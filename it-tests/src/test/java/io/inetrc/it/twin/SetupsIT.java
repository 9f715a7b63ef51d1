package io.inetrc.it.twin;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Result;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Puts the same questions to a plain JVM on glibc and to one under the agent with no argument. */
class SetupsIT {
  private static final String EVERY_JDK = "io.inetrc.it.twin.Twins#jdks";

  /** Short of the 30 s after which the cached answers would have expired anyway. */
  private static final Duration RELOAD_LIMIT = Duration.ofSeconds(20);

  private static String skipReason;
  private static Namespace namespace;

  @BeforeAll
  static void startServers() throws IOException {
    skipReason = Lab.skipReason().orElse(null);
    if (skipReason == null) {
      namespace = Namespace.create();
      Lab.startServers(namespace);
    }
  }

  /** Here and not above, where Maven would count no test as skipped. */
  @BeforeEach
  void skipWithoutServers() {
    Assumptions.assumeTrue(skipReason == null, skipReason);
  }

  @AfterAll
  static void stopServers() {
    if (namespace != null) {
      namespace.close();
    }
  }

  static Stream<Arguments> table() {
    return Setups.all().stream()
        .flatMap(setup -> Twins.jdks().stream().map(jdk -> Arguments.of(setup, jdk)));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("table")
  void agreesWithTheSystem(Setup setup, Jdk jdk) {
    setup.applyTo(namespace);
    Child plain = ask(setup.applyTo(probe(jdk)), setup.questions);
    Child withAgent = ask(setup.applyTo(probe(jdk)).agent(), setup.questions);
    Map<String, String> system = answers(plain.finish(), setup.questions);
    Result result = withAgent.finish();
    Map<String, String> agent = answers(result, setup.questions);

    List<String> surprises = new ArrayList<>();
    system.forEach(
        (question, systems) -> {
          String agents = agent.get(question);
          if (!systems.equals(setup.systemAnswers.getOrDefault(question, systems))
              || !agents.equals(setup.differingAnswers.getOrDefault(question, systems))) {
            Difference excuse = setup.excuses.get(question);
            String expected = excuse == null ? "no difference" : excuse.row;
            surprises.add(
                "%n'%s': system %s, agent %s; expected: %s"
                    .formatted(question, systems, agents, expected));
          }
        });
    assertThat(surprises).as("%s, %s", setup, jdk).isEmpty();
    assertThat(result.stderr()).as("%s, %s", setup, jdk).isEmpty();
  }

  /** {@link Difference#ORDER}: of the addresses with a route, glibc puts the nearest first. */
  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void keepsTheServersOrderWhereTheSystemSorts(Jdk jdk) {
    new Setup("Unbound", "nameserver " + Lab.UNBOUND).applyTo(namespace);
    namespace.ip("route replace 192.0.2.9 dev lo");
    List<String> questions = List.of("sorted.test");

    assertThat(ask(probe(jdk), questions).finish().lines()).containsExactly("127.0.0.9 192.0.2.9");
    assertThat(ask(probe(jdk).agent(), questions).finish().lines())
        .containsExactly("192.0.2.9 127.0.0.9");
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void followsEditsOfBothFilesForCachedNamesToo(Jdk jdk) {
    new Setup("before", "nameserver " + Lab.UNBOUND, "search corp.test").applyTo(namespace);
    List<String> questions = List.of("app", "tv.lan", "one.test", Probe.REVERSE + "192.0.2.1");
    try (Child agent = probe(jdk).agent().start()) {
      awaitAgreement(jdk, agent, questions, "192.0.2.101", Probe.UNKNOWN, "192.0.2.1", "one.test");

      namespace.resolvConf("nameserver " + Lab.DNSMASQ + "\nsearch lab.test\n");
      awaitAgreement(jdk, agent, questions, "192.0.2.102", "192.0.2.201", "192.0.2.1", "one.test");

      namespace.hosts("192.0.2.250 one.test\n192.0.2.1 app\n");
      awaitAgreement(jdk, agent, questions, "192.0.2.1", "192.0.2.201", "192.0.2.250", "app");
    }
  }

  private static void awaitAgreement(
      Jdk jdk, Child agent, List<String> questions, String... answers) {
    assertThat(ask(probe(jdk), questions).finish().lines()).containsExactly(answers);
    Await.until(
        "the running agent answers " + List.of(answers),
        RELOAD_LIMIT,
        () -> questions.stream().map(agent::ask).toList().equals(List.of(answers)));
  }

  private static Jvm probe(Jdk jdk) {
    return namespace.jvm(jdk).mainClass(Probe.class);
  }

  private static Child ask(Jvm jvm, Collection<String> questions) {
    Child child = jvm.start();
    questions.forEach(child::send);
    return child;
  }

  private static Map<String, String> answers(Result result, Collection<String> questions) {
    assertThat(result.succeeded().lines()).hasSameSizeAs(questions);
    Iterator<String> lines = result.lines().iterator();
    Map<String, String> answers = new LinkedHashMap<>();
    questions.forEach(question -> answers.put(question, Answer.sortedWithinFamilies(lines.next())));
    return answers;
  }
}
