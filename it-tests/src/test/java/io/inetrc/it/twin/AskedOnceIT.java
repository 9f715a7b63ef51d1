package io.inetrc.it.twin;

import static io.inetrc.it.twin.Machine.CLUSTER;
import static io.inetrc.it.twin.Probe.LOCAL_HOST;
import static io.inetrc.it.twin.Probe.UNKNOWN;
import static io.inetrc.it.twin.Twins.onBoth;
import static io.inetrc.it.twin.Twins.underTheAgent;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Query;
import java.time.Duration;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.xbill.DNS.Type;

/** What DNS has denied or left unanswered is not put to it again by way of the system. */
@Execution(ExecutionMode.CONCURRENT)
class AskedOnceIT {
  private static final String SERVICE = "db.ns.svc.cluster.local";

  @Test
  void aMissingServiceCostsTenQuestions() {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer(CLUSTER);

          assertThat(machine.start().ask(SERVICE)).isEqualTo(UNKNOWN);

          assertThat(Traffic.at(server).askings()).isEqualTo(10);
        });
  }

  @Test
  void sourcesBesideDnsAreAskedOnlyForNamesThatTheyCanKnow() {
    Unpacked.skipReason().ifPresent(Assumptions::abort);
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer(CLUSTER);
          machine.namespace.nsswitch(Unpacked.DESKTOP);
          App app = machine.start("", Unpacked::withModules);

          assertThat(app.ask(SERVICE)).isEqualTo(UNKNOWN);
          assertThat(app.ask("missing.test")).isEqualTo(UNKNOWN);
          assertThat(Traffic.at(server).askings()).isEqualTo(20);

          assertThat(app.ask("app.localhost")).isEqualTo("127.0.0.1 0:0:0:0:0:0:0:1");
          assertThat(app.ask("printer.local")).isEqualTo(UNKNOWN);
          assertThat(server.count("local", Type.SOA)).as("mdns's own question").isPositive();
          assertThat(Traffic.at(server).only(query -> query.type() != Type.SOA))
              .extracting(Traffic::mostSocketsForAQuestion)
              .isEqualTo(1);
        });
  }

  @Test
  void aServiceIsWaitedForOnceInAnOutage() {
    waitsOnceForASilentServer(SERVICE);
  }

  @Test
  void theLocalHostIsWaitedForOnceInAnOutage() {
    waitsOnceForASilentServer(LOCAL_HOST);
  }

  @Test
  void underSingleRequestASilentServerIsNotAskedForTheSecondFamily() {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer("options timeout:1 attempts:1 single-request");
          server.on(Query.any(), Behaviour.drop());

          assertThat(machine.start().ask(SERVICE)).isEqualTo(UNKNOWN);

          assertThat(server.queries()).extracting(Query::type).containsOnly(Type.A);
        });
  }

  @Test
  void aServiceThatComesUpDuringItsLookupKeepsItsTtl() {
    underTheAgent(
        machine -> {
          DnsServer server = machine.onlyServer("options attempts:1").set(SERVICE, 1, "192.0.2.1");
          server.once(Query.ofType(Type.A), Replies.SERVFAIL);
          App app = machine.start();
          app.awaitAnswer(SERVICE, "192.0.2.1");

          server.set(SERVICE, 1, "192.0.2.2");

          app.awaitAnswer(SERVICE, "192.0.2.2", Duration.ofSeconds(20));
        });
  }

  private static void waitsOnceForASilentServer(String question) {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer("options timeout:2 attempts:1");
          server.on(Query.any(), Behaviour.drop());
          machine.namespace.hosts("127.0.0.1 localhost\n");
          App app = machine.start();
          app.ask("localhost");

          Answer answer = app.answer(question);

          assertThat(answer.failed()).isTrue();
          assertThat(Traffic.at(server).askings()).isEqualTo(2);
          assertThat(answer.millis()).as("less than two timeouts").isLessThan(4_000);
        });
  }
}
