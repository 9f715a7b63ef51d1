package io.inetrc.it.docker;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.it.docker.Cluster.Service;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.xbill.DNS.Message;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;

/** Five containers share the alias example.test, and a sixth runs a plain Java client. */
@Tag("slow")
class DockerIT {
  private static final String EVERY_JDK = "io.inetrc.testkit.Jdk#all";
  private static final String THREE_LINES = agent(ImageTree.THREE_LINE_FILE);

  private static String skipReason;
  private static Cluster cluster;

  @BeforeAll
  static void createCluster(@TempDir Path directory) throws IOException {
    skipReason = Cluster.skipReason().orElse(null);
    if (skipReason == null) {
      cluster = new Cluster();
      cluster.create(ImageTree.archive(directory));
    }
  }

  @BeforeEach
  void startFiveBackends() {
    // Here and not above, where Maven would count no test as skipped.
    Assumptions.assumeTrue(skipReason == null, skipReason);
    cluster.scaleTo(5);
  }

  @AfterAll
  static void removeCluster() {
    if (cluster != null) {
      cluster.close();
    }
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void withoutTheAgentOneContainerGetsEveryRequest(Jdk jdk) {
    Result result = run(Cluster.java(jdk, Client.class), "get 100");

    assertThat(result.lines()).hasSize(100).isSubsetOf(cluster.addresses());
    assertThat(tally(result)).hasSize(1);
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void theThreeLineFileKeepsOneOrderInSilence(Jdk jdk) {
    Result result = run(Cluster.java(jdk, Client.class, THREE_LINES), "lookup 100");

    assertThat(result.stderr()).isEmpty();
    assertThat(result.lines()).hasSize(100).containsOnly(result.lines().get(0));
    assertThat(addresses(result.lines().get(0))).isEqualTo(cluster.addresses());
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void thatOrderIsTheOneDockerGave(Jdk jdk) throws IOException {
    List<String> command = new ArrayList<>(Cluster.java(jdk, Tap.class));
    command.addAll(Cluster.java(jdk, Client.class, THREE_LINES));

    Result result = run(command, "lookup 100");

    List<String> dockersAnswers = new ArrayList<>();
    for (String hex : result.stderr().lines().toList()) {
      List<Record> answer = new Message(HexFormat.of().parseHex(hex)).getSection(Section.ANSWER);
      dockersAnswers.add(answer.stream().map(Record::rdataToString).collect(joining(" ")));
    }
    assertThat(result.lines()).hasSize(100).containsOnly(result.lines().get(0));
    assertThat(result.lines().get(0)).isIn(dockersAnswers);
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void withAShuffleAllFiveShareTheRequests(Jdk jdk) {
    Result result =
        run(Cluster.java(jdk, Client.class, THREE_LINES + ",order=shuffle"), "get 1000");

    assertThat(result.stderr()).isEmpty();
    // 200 each, give or take 5.5 standard deviations.
    assertThat(tally(result))
        .containsOnlyKeys(cluster.addresses())
        .allSatisfy((address, requests) -> assertThat(requests).isBetween(130L, 270L));
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void aStoppedContainerLeavesTheAnswerAfterMaxTtl(Jdk jdk) {
    Child client = cluster.start(Cluster.java(jdk, Client.class, agent("max_ttl=2,order=shuffle")));
    assertThat(addresses(client.ask("lookup 1"))).isEqualTo(cluster.addresses());

    cluster.stop(cluster.addresses().iterator().next());

    // Well short of the default max_ttl, 30 s, and of Docker's own TTL, 600 s.
    Await.until(
        "the answer holds the four that are left",
        Duration.ofSeconds(20),
        () -> addresses(client.ask("lookup 1")).equals(cluster.addresses()));
    client.send("get 50");
    List<String> lines = client.finish().succeeded().lines();
    assertThat(lines.subList(lines.size() - 50, lines.size())).isSubsetOf(cluster.addresses());
  }

  @ParameterizedTest
  @MethodSource(EVERY_JDK)
  void aRefusalEndsARemovedContainersAnswerButNotAnOutsideNames(Jdk jdk) {
    Service upstream = cluster.serve(Upstream.class, "upstream");
    String dns = "--dns=" + upstream.address();
    Child plain = cluster.start(Cluster.java(jdk, Client.class, "-Dsun.net.inetaddr.ttl=2"), dns);
    Child withAgent = cluster.start(Cluster.java(jdk, Client.class, agent("max_ttl=2")), dns);
    List<Child> clients = List.of(plain, withAgent);
    for (Child client : clients) {
      assertThat(client.ask("resolve outside.test")).isEqualTo(Upstream.ADDRESS);
    }
    Service db = cluster.serve(Backend.class, "db");
    for (Child client : clients) {
      assertThat(client.ask("resolve db")).isEqualTo(db.address());
    }

    db.process().finish();
    Service other = cluster.serve(Backend.class, "other");
    upstream.process().ask("");

    assertThat(other.address()).isEqualTo(db.address());
    for (Child client : clients) {
      Await.until("db is unknown", () -> client.ask("resolve db").equals(Client.UNKNOWN));
    }
    assertThat(plain.ask("resolve outside.test")).isEqualTo(Client.UNKNOWN);
    assertThat(withAgent.ask("resolve outside.test")).isEqualTo(Upstream.ADDRESS);
    Stream.of(plain, withAgent, other.process(), upstream.process()).forEach(Child::finish);
  }

  private static String agent(String argument) {
    return "-javaagent:" + ImageTree.AGENT + "=" + argument;
  }

  private static Result run(List<String> command, String input) {
    Child client = cluster.start(command);
    client.send(input);
    return client.finish().succeeded();
  }

  private static Set<String> addresses(String line) {
    return Set.of(line.split(" ", -1));
  }

  private static Map<String, Long> tally(Result result) {
    return result.lines().stream().collect(groupingBy(identity(), counting()));
  }
}
