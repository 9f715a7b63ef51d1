package io.inetrc.it.twin;

import static io.inetrc.it.twin.Machine.FIRST;
import static io.inetrc.it.twin.Machine.SECOND;
import static io.inetrc.it.twin.Probe.REVERSE;
import static io.inetrc.it.twin.Probe.UNKNOWN;
import static io.inetrc.it.twin.Twins.onBoth;
import static io.inetrc.it.twin.Twins.underTheAgent;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Prerequisites;
import io.inetrc.testkit.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Machines on which the system's resolver knows more than a client of DNS would. */
@Execution(ExecutionMode.CONCURRENT)
class SystemIT {
  private static final String NAME = "db.test";
  private static final String RIGHT = "192.0.2.1";
  private static final String WRONG = "192.0.2.66";

  @Test
  void anIpv6ServerServesAJvmThatHasOnlyIpv4() {
    onBoth(
        machine -> {
          machine.resolvConf(List.of("::1"));
          machine.namespace.dnsServer("::1").set(NAME, 60, RIGHT).ptr(RIGHT, NAME);
          App app = machine.start("", jvm -> jvm.property("java.net.preferIPv4Stack", "true"));

          assertThat(app.ask(NAME)).isEqualTo(RIGHT);
          assertThat(app.ask(REVERSE + RIGHT)).isEqualTo(NAME);
        });
  }

  @Test
  void myhostnameKeepsItsPlaceBeforeDns() {
    Unpacked.skipReason().ifPresent(Assumptions::abort);
    onBoth(
        machine -> {
          DnsServer server = machine.onlyServer("search corp.test").set("*.corp.test", 60, WRONG);
          server.ptr("127.0.0.2", "wrong.test").set("wrong.test", 60, "127.0.0.2");
          machine.namespace.nsswitch(Unpacked.FEDORA).hosts("");
          App app = machine.start("", Unpacked::withModules);

          assertThat(app.ask("app.localhost")).isEqualTo("127.0.0.1 0:0:0:0:0:0:0:1");
          assertThat(app.ask("localhost.localdomain")).isEqualTo("127.0.0.1 0:0:0:0:0:0:0:1");
          assertThat(app.ask(REVERSE + "127.0.0.2")).isEqualTo("box");
          assertThat(server.queries()).isEmpty();
          assertThat(app.ask("other")).isEqualTo(WRONG);
        });
  }

  @ParameterizedTest(name = "resolv.conf names {0}")
  @ValueSource(strings = {FIRST, Unpacked.RESOLVED_STUB})
  void resolvedKeepsItsPlaceBeforeDns(String inResolvConf) {
    Unpacked.skipReason().ifPresent(Assumptions::abort);
    onBoth(
        machine -> {
          DnsServer other = machine.namespace.dnsServer(FIRST);
          other.set("*.test", 60, WRONG, RIGHT).ptr(RIGHT, "wrong.test");
          machine.namespace.dnsServer(SECOND).set(NAME, 60, RIGHT).ptr(RIGHT, NAME);
          machine.resolvConf(List.of(inResolvConf));
          Unpacked.startResolved(machine.namespace.nsswitch(Unpacked.FEDORA), SECOND, "");
          App app = machine.start("", Unpacked::withModules);

          assertThat(app.ask(NAME)).isEqualTo(RIGHT);
          assertThat(app.ask(REVERSE + RIGHT)).isEqualTo(NAME);
          assertThat(app.ask("missing.test")).isEqualTo(UNKNOWN);
          assertThat(other.queries()).isEmpty();
        });
  }

  @ParameterizedTest(name = "the old server is silent: {0}")
  @ValueSource(booleans = {false, true})
  void aNewResolvConfServesTheVeryNextLookup(boolean silent) {
    onBoth(
        machine -> {
          DnsServer old = machine.onlyServer().set("before.test", 60, RIGHT);
          machine.namespace.dnsServer(SECOND).set(NAME, 60, RIGHT);
          App app = machine.start();
          assertThat(app.ask("before.test")).isEqualTo(RIGHT);
          if (silent) {
            old.on(Query.any(), Behaviour.drop());
          } else {
            old.stop();
          }

          machine.resolvConf(List.of(SECOND), "# Replaced.");
          Answer answer = app.answer(NAME);

          assertThat(answer.text()).isEqualTo(RIGHT);
          assertThat(answer.millis()).as("less than one timeout").isLessThan(5_000);
        });
  }

  @Test
  void aNewHostsLineServesTheVeryNextLookup() {
    onBoth(
        machine -> {
          machine.onlyServer();
          App app = machine.start();
          assertThat(app.ask("before.test")).isEqualTo(UNKNOWN);

          machine.namespace.hosts("127.0.0.1 localhost box\n" + RIGHT + " " + NAME + "\n");

          assertThat(app.ask(NAME)).isEqualTo(RIGHT);
        });
  }

  @Test
  void aRouterThatPutsOptIntoTheAnswerIsUnderstood() {
    onBoth(
        machine -> {
          machine.onlyServer().set(NAME, 60, RIGHT).on(Query.any(), Replies.optAsTheAnswer());

          assertThat(machine.start().ask(NAME)).isEqualTo(RIGHT);
        });
  }

  @Test
  void nativeTellsAnOutageFromADenialInGerman(@TempDir Path locales) throws IOException {
    Path neutral = Path.of("/usr/lib/locale/C.utf8");
    if (!Files.exists(neutral)
        || !Files.exists(Path.of("/usr/share/locale/de/LC_MESSAGES/libc.mo"))) {
      Prerequisites.skip("glibc has no German messages here").ifPresent(Assumptions::abort);
    }
    // The messages follow the locale's name alone.
    Command.of("cp", "-R", neutral.toString(), locales + "/de_DE.UTF-8").run().succeeded();
    underTheAgent(
        machine -> {
          DnsServer server = machine.onlyServer().set(NAME, 60, RIGHT);
          App app =
              machine.start(
                  "lookup=[file,native],max_ttl=3",
                  jvm ->
                      jvm.environment("LOCPATH", locales.toString())
                          .environment("LANGUAGE", "")
                          .environment("LC_ALL", "de_DE.UTF-8"));
          assertThat(app.answer("missing.test").message()).contains("nicht bekannt");
          assertThat(app.ask(NAME)).isEqualTo(RIGHT);

          server.on(Query.any(), Replies.SERVFAIL).forgetQueries();
          assertThat(app.repeat(NAME, 45, 100)).extracting(Answer::text).containsOnly(RIGHT);
          assertThat(server.queries()).isNotEmpty();

          server.reset().remove(NAME);
          app.awaitAnswer(NAME, UNKNOWN, Duration.ofSeconds(20));
        });
  }
}
