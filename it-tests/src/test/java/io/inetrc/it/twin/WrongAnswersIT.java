package io.inetrc.it.twin;

import static io.inetrc.it.twin.Machine.CLUSTER;
import static io.inetrc.it.twin.Machine.FIRST;
import static io.inetrc.it.twin.Machine.SECOND;
import static io.inetrc.it.twin.Twins.onBoth;
import static io.inetrc.it.twin.Twins.underTheAgent;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Gate;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Query;
import io.inetrc.testkit.TempFiles;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** Where two addresses are to be had, and only one is right. */
@Execution(ExecutionMode.CONCURRENT)
class WrongAnswersIT {
  private static final String NAME = "db.test";
  private static final String RIGHT = "192.0.2.1";
  private static final String WRONG = "192.0.2.66";

  /** Short of every cache's 30 s. */
  private static final Duration SOON = Duration.ofSeconds(20);

  @Test
  void aWildcardTakesOverOnlyAfterADenialOfTheCandidateThatAnswered() {
    onBoth(
        machine -> {
          String own = "db.prod.svc.cluster.local";
          DnsServer server = machine.onlyServer(CLUSTER, "options timeout:1 attempts:1");
          server.set(own, 1, RIGHT).set("*.corp.test", 60, WRONG);
          App app = machine.start();
          assertThat(app.ask("db.prod")).isEqualTo(RIGHT);

          for (Behaviour fault : List.of(Behaviour.drop(), Replies.SERVFAIL)) {
            server.on(Query.named(own), fault);
            assertThat(app.repeat("db.prod", 30, 100)).extracting(Answer::text).containsOnly(RIGHT);
          }

          if (machine.hasAgent) {
            server.reset().remove(own);
            app.awaitAnswer("db.prod", WRONG);
          }
        });
  }

  @Test
  void anAliasOfANameWithNoAddressEndsTheSearch() {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer(CLUSTER).set("*.corp.test", 60, WRONG);
          server.cname("db.ns.svc.cluster.local", 60, NAME).set(NAME, 60, "2001:db8::1");
          App app = machine.start("", jvm -> jvm.property("java.net.preferIPv4Stack", "true"));

          assertThat(app.ask("db")).isEqualTo(Probe.UNKNOWN);
        });
  }

  @Test
  void theCompanysLateAnswerReplacesThePublicOne() {
    onBoth(
        machine -> {
          machine.resolvConf(List.of(FIRST, SECOND));
          machine
              .namespace
              .dnsServer(FIRST)
              .set(NAME, 60, RIGHT)
              .on(Query.any(), Replies.after(800));
          machine.namespace.dnsServer(SECOND).set(NAME, 60, WRONG);
          App app = machine.start("min_ttl=60");

          app.awaitAnswer(NAME, RIGHT, SOON);

          assertThat(app.repeat(NAME, 15, 100)).extracting(Answer::text).containsOnly(RIGHT);
        });
  }

  @Test
  void minTtlDoesNotLengthenAnAnswerThatTheCompanysServerHadNoSayIn() {
    underTheAgent(
        machine -> {
          machine.resolvConf(
              List.of(FIRST, SECOND), "search corp.test lab.test", "options timeout:1");
          DnsServer company = machine.namespace.dnsServer(FIRST).set("db.corp.test", 60, RIGHT);
          company.on(Query.any(), Behaviour.drop());
          machine.namespace.dnsServer(SECOND).set("db.lab.test", 1, WRONG);
          App app = machine.start("min_ttl=60");
          assertThat(app.ask("db")).isEqualTo(WRONG);

          company.reset();

          app.awaitAnswer("db", RIGHT, SOON);
        });
  }

  @Test
  void aCnameThatAnAltNameserverLeftOpenIsFollowedThere() {
    underTheAgent(
        machine -> {
          machine.onlyServer().set("target.test", 60, WRONG);
          DnsServer alternative = machine.namespace.dnsServer(SECOND);
          alternative.cname(NAME, 60, "target.test").set("target.test", 60, RIGHT);
          alternative.on(
              Query.named(NAME),
              Behaviour.edit(
                  reply -> {
                    Record alias = reply.getSection(Section.ANSWER).get(0);
                    reply.removeAllRecords(Section.ANSWER);
                    reply.removeAllRecords(Section.AUTHORITY);
                    reply.addRecord(alias, Section.ANSWER);
                  }));

          assertThat(machine.start("alt_nameserver=" + SECOND).ask(NAME)).isEqualTo(RIGHT);
        });
  }

  @Test
  void anAnswerThatWasOnItsWayDuringAFlushIsNotStored() {
    underTheAgent(
        machine -> {
          Gate gate = new Gate();
          DnsServer server = machine.onlyServer("options timeout:30").set(NAME, 60, WRONG);
          server.on(Query.any(), Replies.inTransit(gate));
          App app = machine.start();
          app.begin(List.of(NAME), 1, 0);
          gate.awaitHeld(2);

          Jvm command = machine.namespace.jvm(machine.jdk).jar(Jvm.agentJar());
          command.arguments("flush", Long.toString(app.process().pid())).run().succeeded();
          gate.open();
          assertThat(app.collect(1).get(0).text()).isEqualTo(WRONG);
          server.set(NAME, 60, RIGHT);

          assertThat(app.ask(NAME)).isEqualTo(RIGHT);
        });
  }

  @Test
  void aCheckedAddressIsTheOneDialledAMomentLater() {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer().set(NAME, 0, RIGHT);
          server.on(
              Query.ofType(Type.A),
              exchange -> {
                Behaviour.answer().handle(exchange);
                server.set(NAME, 0, WRONG);
              });

          assertThat(machine.start().repeat(NAME, 2, 0))
              .extracting(Answer::text)
              .containsExactly(RIGHT, RIGHT);
        });
  }

  @Test
  void aCacheTtlOfMinusOnePins() {
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer().set(NAME, 0, RIGHT);
          App app = machine.start("", WrongAnswersIT::cachingForEver);
          assertThat(app.ask(NAME)).isEqualTo(RIGHT);
          server.set(NAME, 0, WRONG);

          assertThat(app.repeat(NAME, 25, 100)).extracting(Answer::text).containsOnly(RIGHT);

          assertThat(Traffic.at(server).mostSocketsForAQuestion()).isOne();
        });
  }

  @Test
  void aWrittenMaxTtlEndsThatPin() {
    underTheAgent(
        machine -> {
          DnsServer server = machine.onlyServer().set(NAME, 0, WRONG);
          App app = machine.start("max_ttl=1", WrongAnswersIT::cachingForEver);
          assertThat(app.ask(NAME)).isEqualTo(WRONG);

          server.set(NAME, 0, RIGHT);

          app.awaitAnswer(NAME, RIGHT, SOON);
        });
  }

  private static Jvm cachingForEver(Jvm jvm) {
    String file = TempFiles.write("security", "networkaddress.cache.ttl=-1").toString();
    return jvm.property("java.security.properties", file);
  }
}
