package io.inetrc.it.twin;

import static io.inetrc.it.twin.Machine.CLUSTER;
import static io.inetrc.it.twin.Machine.FIRST;
import static io.inetrc.it.twin.Machine.SECOND;
import static io.inetrc.it.twin.Machine.THIRD;
import static io.inetrc.it.twin.Probe.REVERSE;
import static io.inetrc.it.twin.Probe.UNKNOWN;
import static io.inetrc.it.twin.Twins.onBoth;
import static io.inetrc.it.twin.Twins.underTheAgent;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Query;
import io.inetrc.testkit.TempFiles;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.Type;

/**
 * The packets that DNS gets from us. A budget that grows with time is worked out from the time that
 * the case took, so that it holds on a loaded machine.
 */
@Execution(ExecutionMode.CONCURRENT)
class LoadIT {
  /** In a cluster it is the last of five candidates, so that a whole search is ten questions. */
  private static final String NAME = "api.example.test";

  private static final String ADDRESS = "192.0.2.1";

  @Test
  void aFailureIsRemembered() {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer(CLUSTER).on(Query.any(), Replies.SERVFAIL);
          App app = machine.start();
          assertThat(app.ask(NAME)).isEqualTo(UNKNOWN);
          long start = System.nanoTime();

          assertThat(app.repeat(NAME, 39, 0)).allMatch(Answer::failed);

          assertThat(server.queries()).hasSizeBetween(10, 20 * (1 + secondsSince(start)));
        });
  }

  @Test
  void aShortFaultEndsSoonerThanOnAPlainJvm() {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer().set(NAME, 60, ADDRESS);
          server.on(Query.any(), Replies.SERVFAIL);
          App app = machine.start();
          assertThat(app.ask(NAME)).isEqualTo(UNKNOWN);
          server.reset();

          List<Answer> answers = app.repeat(NAME, 26, 100);

          assertThat(answers.get(25).text()).isEqualTo(machine.hasAgent ? ADDRESS : UNKNOWN);
        });
  }

  @Test
  void reverseLookupsAreRememberedToo() {
    underTheAgent(
        machine -> {
          DnsServer server = machine.onlyServer().set(NAME, 60, ADDRESS).ptr(ADDRESS, NAME);
          server.on(Query.named("2.2.0.192.in-addr.arpa"), Replies.SERVFAIL);
          App app = machine.start();

          assertThat(app.repeat(REVERSE + ADDRESS, 40, 0)).allMatch(it -> it.text().equals(NAME));
          assertThat(Traffic.at(server).only(Query.ofType(Type.PTR)).askings()).isOne();

          server.forgetQueries();
          long start = System.nanoTime();
          assertThat(app.repeat(REVERSE + "192.0.2.2", 40, 0))
              .allMatch(it -> it.text().equals("192.0.2.2"));
          assertThat(server.queries()).hasSizeBetween(1, 2 * (1 + secondsSince(start)));
        });
  }

  @Test
  void onlyTheFirstCallerWaitsForASilentServer() {
    onBoth(
        machine -> {
          machine.onlyServer("options timeout:3 attempts:1").on(Query.any(), Behaviour.drop());

          List<Answer> answers = machine.start().repeat(NAME, 4, 500);

          assertThat(answers).allMatch(Answer::failed);
          assertThat(answers)
              .extracting(answer -> answer.millis() > 2_500)
              .as("who waited out the timeout")
              .containsExactly(true, false, false, false);
        });
  }

  @Test
  void aTtlOfZeroIsKeptForASecond() {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer(CLUSTER).set(NAME, 0, ADDRESS);
          App app = machine.start();
          long start = System.nanoTime();

          assertThat(app.repeat(NAME, 200, 0)).extracting(Answer::text).containsOnly(ADDRESS);

          assertThat(Traffic.at(server).askings()).isBetween(10, 10 + 4 * secondsSince(start));
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"min_ttl=0", "max_ttl=0", "networkaddress.cache.ttl=0"})
  void theFloorCanBeTakenAway(String setting) {
    underTheAgent(
        machine -> {
          DnsServer server = machine.onlyServer().set(NAME, 0, ADDRESS);
          String file = TempFiles.write("security", setting).toString();
          App app =
              setting.contains("_")
                  ? machine.start(setting)
                  : machine.start("", jvm -> jvm.property("java.security.properties", file));

          for (int i = 1; i <= 5; i++) {
            server.set(NAME, 0, "192.0.2." + i);
            assertThat(app.ask(NAME)).isEqualTo("192.0.2." + i);
          }
        });
  }

  @Test
  @Tag("slow")
  void aBusyNameBehindACountingForwarderCostsUnderThirtyPackets() {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer(CLUSTER).set(NAME, 5, ADDRESS);
          App app = machine.start();
          server.on(Query.any(), Replies.countdown(5));
          long start = System.nanoTime();

          assertThat(app.repeat(NAME, 1_000, 10)).extracting(Answer::text).containsOnly(ADDRESS);

          Traffic traffic = Traffic.at(server);
          assertThat(traffic.askings()).as("%s", traffic).isLessThan(3 * secondsSince(start));
          assertThat(traffic.only(Query.named(NAME).negate()).askings())
              .as("each suffix is denied once")
              .isEqualTo(8);
        });
  }

  @Test
  void theCallersOfABusyNameDoNotWaitForItsRefresh() {
    underTheAgent(
        machine -> {
          DnsServer server = machine.onlyServer().set(NAME, 2, ADDRESS);
          App app = machine.start();
          assertThat(app.ask(NAME)).isEqualTo(ADDRESS);
          server.set(NAME, 2, "192.0.2.2").on(Query.any(), Replies.after(700));

          List<Answer> answers = app.repeat(NAME, 200, 20);

          // A caller who waited would have been the first to get the new address.
          assertThat(answers.stream().filter(answer -> !answer.text().equals(ADDRESS)).findFirst())
              .hasValueSatisfying(first -> assertThat(first.millis()).isLessThan(600));
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void aSilentServerGetsThreeQueriesOrAsManyAsRetrySays(int attempts) {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer("options timeout:1 attempts:" + attempts);
          server.on(Query.any(), Behaviour.drop());

          assertThat(machine.start().ask(NAME)).isEqualTo(UNKNOWN);

          assertThat(server.count(NAME, Type.A)).isBetween(attempts, Math.max(3, attempts));
          assertThat(server.count(NAME, Type.AAAA)).isLessThanOrEqualTo(Math.max(3, attempts));
        });
  }

  @Test
  @Tag("slow")
  void aBlipOfFourSecondsIsSurvivedWithinThreeQueries() {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer().set(NAME, 60, ADDRESS);
          server.on(Query.any(), Replies.blip(Duration.ofSeconds(4)));

          assertThat(machine.start().ask(NAME)).isEqualTo(ADDRESS);

          assertThat(server.count(NAME, Type.A)).isBetween(2, 3);
        });
  }

  @Test
  void threeSilentServersCostOneSocketForEachQuestionAndServer() {
    onBoth(
        machine -> {
          List<String> addresses = List.of(FIRST, SECOND, THIRD);
          machine.resolvConf(addresses, "options timeout:1");
          List<DnsServer> servers = addresses.stream().map(machine.namespace::dnsServer).toList();
          servers.forEach(server -> server.on(Query.any(), Behaviour.drop()));

          assertThat(machine.start().ask(NAME)).isEqualTo(UNKNOWN);

          for (DnsServer server : servers) {
            assertThat(Traffic.at(server).mostSocketsForAQuestion()).isOne();
            assertThat(Traffic.at(server).mostPacketsForAQuestion()).isBetween(2, 3);
          }
        });
  }

  private static int secondsSince(long start) {
    return (int) TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start);
  }
}
