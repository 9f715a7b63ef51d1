package io.inetrc.it.twin;

import static io.inetrc.it.twin.Machine.CLUSTER;
import static io.inetrc.it.twin.Machine.FIRST;
import static io.inetrc.it.twin.Machine.SECOND;
import static io.inetrc.it.twin.Probe.UNKNOWN;
import static io.inetrc.it.twin.Twins.onBoth;
import static io.inetrc.it.twin.Twins.underTheAgent;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Query;
import io.inetrc.testkit.TempFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

/** Faults through which a plain JVM keeps an answer, or gets one. */
@Execution(ExecutionMode.CONCURRENT)
class LostAnswersIT {
  private static final String NAME = "db.test";
  private static final String ADDRESS = "192.0.2.1";

  @Test
  @Tag("slow")
  void unboundCountsDownToZeroAndThenFails() {
    Daemons.skipReason().ifPresent(Assumptions::abort);
    onBoth(
        machine -> {
          DnsServer upstream = machine.namespace.dnsServer(SECOND).set(NAME, 5, ADDRESS);
          Daemons.unboundForwarder(machine.namespace, FIRST, SECOND);
          machine.resolvConf(List.of(FIRST));
          App app = machine.start();
          assertThat(app.ask(NAME)).isEqualTo(ADDRESS);
          upstream.on(Query.any(), Replies.SERVFAIL).forgetQueries();

          assertThat(app.repeat(NAME, 90, 100)).extracting(Answer::text).containsOnly(ADDRESS);

          assertThat(upstream.count(NAME, Type.A) > 0).isEqualTo(machine.hasAgent);
        });
  }

  @Test
  void aTtlOfZeroIsBridgedToo() {
    keepsTheAnswerThrough(0, Replies.SERVFAIL);
  }

  @Test
  void aReferralKeepsTheLastAnswer() {
    keepsTheAnswerThrough(1, Replies.referral());
  }

  /** The system, to which we turn, words such a reply as a denial. */
  @Test
  void aGarbledReplyKeepsTheLastAnswer() {
    keepsTheAnswerThrough(1, Behaviour.garble());
  }

  @Test
  void tcpGetsTimeOfItsOwnAfterASlowTruncatedReply() {
    onBoth(
        machine -> {
          machine
              .onlyServer("options timeout:2 attempts:1 no-aaaa")
              .set(NAME, 60, ADDRESS)
              .on(Query.any(), Behaviour.delay(Duration.ofMillis(1_100), Behaviour.truncate()));

          assertThat(machine.start().ask(NAME)).isEqualTo(ADDRESS);
        });
  }

  @Test
  void anEditOfRetryInAnOutageKeepsTheLastAnswer() {
    underTheAgent(
        machine -> {
          DnsServer server = machine.onlyServer().set(NAME, 1, ADDRESS);
          Path inetrc = TempFiles.write("inetrc", "{retry, 2}.");
          App app = machine.start(inetrc.toString());
          assertThat(app.ask(NAME)).isEqualTo(ADDRESS);
          server.on(Query.any(), Replies.SERVFAIL);

          Files.writeString(inetrc, "{retry, 3}. {host, {10,0,0,1}, [\"edited.test\"]}.");
          app.awaitAnswer("edited.test", "10.0.0.1");

          assertThat(app.repeat(NAME, 15, 100)).extracting(Answer::text).containsOnly(ADDRESS);
        });
  }

  @Test
  void aStrayDenialOfANameInUseIsNotSeenButARealOneIs() {
    underTheAgent(
        machine -> {
          DnsServer server = machine.onlyServer().set(NAME, 2, ADDRESS);
          App app = machine.start();
          assertThat(app.ask(NAME)).isEqualTo(ADDRESS);
          server.forgetQueries();
          server.once(Query.ofType(Type.A), Behaviour.rcode(Rcode.NXDOMAIN));
          server.once(Query.ofType(Type.AAAA), Behaviour.rcode(Rcode.NXDOMAIN));

          assertThat(app.repeat(NAME, 90, 50)).extracting(Answer::text).containsOnly(ADDRESS);
          assertThat(server.count(NAME, Type.A)).isGreaterThanOrEqualTo(2);

          server.remove(NAME);
          app.awaitAnswer(NAME, UNKNOWN, Duration.ofSeconds(20));
        });
  }

  /** Twice the times of a real case, so that a loaded machine stays within each timeout. */
  @Test
  @Tag("slow")
  void aSearchThroughSlowSuffixesGetsTheTimeThatGlibcGivesIt() {
    onBoth(
        machine -> {
          machine
              .onlyServer(CLUSTER, "options timeout:2 attempts:1")
              .set("db.corp.test", 60, ADDRESS)
              .on(Query.any(), Replies.after(1_200));

          assertThat(machine.start().ask("db")).isEqualTo(ADDRESS);
        });
  }

  private static void keepsTheAnswerThrough(int ttl, Behaviour fault) {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer().set(NAME, ttl, ADDRESS);
          App app = machine.start();
          assertThat(app.ask(NAME)).isEqualTo(ADDRESS);
          server.on(Query.any(), fault).forgetQueries();

          assertThat(app.repeat(NAME, 30, 100)).extracting(Answer::text).containsOnly(ADDRESS);

          assertThat(server.count(NAME, Type.A) > 0).isEqualTo(machine.hasAgent);
        });
  }
}
