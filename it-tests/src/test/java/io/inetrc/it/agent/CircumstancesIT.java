package io.inetrc.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.it.agent.app.Probe;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Gate;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Query;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.xbill.DNS.Type;

/** Lookups work wherever the JDK's do. */
class CircumstancesIT extends AgentFixture {

  static List<Jdk> jdksWithoutPinningMonitors() {
    return Jdk.from(24);
  }

  static List<Jdk> jdksWithASecurityManager() {
    return Jdk.all().stream().filter(jdk -> jdk.feature() < 24).toList();
  }

  @OnEveryJdk
  void onAnInterruptedThreadWhichKeepsItsFlag(Jdk jdk) {
    dns.set("tcp.test", 30, "10.0.0.1").on(Query.named("tcp.test"), Behaviour.truncate());
    dns.on(Query.named("five.test"), Behaviour.delay(Duration.ofMillis(50)));
    Result result = underAgent(jdk, "", "interrupted five.test", "interrupted tcp.test").run();
    assertThat(result.lines()).containsExactly(FIVE + " true", "10.0.0.1 true");
    assertThat(result.stderr()).isEmpty();
  }

  @OnEveryJdk
  void asTheFirstLookupInAShutdownHook(Jdk jdk) {
    Result result = underAgent(jdk, "", "at-exit five.test").run();
    assertThat(result.lines()).containsExactly("registered", FIVE);
    assertThat(result.stderr()).isEmpty();
  }

  @OnEveryJdk
  void withTheCommonPoolFull(Jdk jdk) {
    assertThat(underAgent(jdk, "", "pool-full five.test").run().lines()).containsExactly(FIVE);
  }

  @OnEveryJdk
  void oneSlowNameHoldsUpNoOtherAndIsAskedForOnce(Jdk jdk) {
    Gate gate = new Gate();
    dns.set("slow.test", 0, "10.0.0.7").on(Query.named("slow.test"), Behaviour.hold(gate));
    try (Child app = underAgent(jdk, "{usevc, true}. {timeout, 60000}.").start()) {
      app.ask("lookup five.test");
      app.ask("start slow.test");
      gate.awaitHeld(2);
      dns.set("other.test", 0, "10.0.0.8");
      assertThat(app.ask("lookup other.test")).isEqualTo("10.0.0.8");
      gate.open();
      assertThat(app.ask("finish")).isEqualTo("10.0.0.7");
      assertThat(dns.count("slow.test", Type.A)).isEqualTo(1);
    }
  }

  // With one carrier, fifty queries can be held at once only if no thread keeps it while waiting.
  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("jdksWithoutPinningMonitors")
  void onVirtualThreadsWithoutPinning(Jdk jdk) {
    Gate gate = new Gate();
    for (int i = 0; i < 50; i++) {
      dns.set("n" + i + ".v.test", 30, "10.0.0.1");
    }
    dns.on(Query.any(), Behaviour.hold(gate));
    try (Child app =
        underAgent(jdk, "{timeout, 60000}.")
            .property("jdk.virtualThreadScheduler.parallelism", "1")
            .property("jdk.virtualThreadScheduler.maxPoolSize", "1")
            .start()) {
      app.send("virtual v.test");
      Await.until(
          "all names are asked for",
          () -> dns.queries().stream().map(Query::name).distinct().count() == 50);
      gate.open();
      assertThat(app.readLine()).isEqualTo("10.0.0.1 pinned 0");
    }
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("jdksWithASecurityManager")
  void underASecurityManagerThatStillDecidesWhatMayBeResolved(Jdk jdk) {
    dns.set("secret.test", 30, "10.0.0.9").set("moving.test", 0, "10.0.1.1", "10.0.1.2");
    dns.roundRobin(true);
    // The code base keeps the agent's jar from being granted anything.
    Path policy =
        TempFiles.write(
            "policy",
            """
            grant codeBase "%s" {
              permission java.net.SocketPermission "five.test", "resolve";
              permission java.net.SocketPermission "moving.test", "resolve";
            };
            """
                .formatted(Jvm.locationOf(Probe.class).toUri()));
    for (String manager : List.of("default", "allow")) {
      try (Child app =
          underAgent(jdk, "{order, \"five.test\", rotate}. {log, debug}.")
              .property("java.security.manager", manager)
              .property("java.security.policy", policy.toString())
              .start()) {
        app.ask("secure");
        assertThat(counts(app.ask("firsts five.test 10"))).containsExactly(2, 2, 2, 2, 2);
        assertThat(counts(app.ask("firsts moving.test 10"))).containsExactly(10);
        assertThat(app.ask("lookup secret.test")).contains("AccessControlException");
        assertThat(app.finish().stderr()).contains("five.test is").doesNotContain("[ERROR]");
      }
    }
  }

  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("jdksWithASecurityManager")
  void asTheFirstLookupUnderASecurityManagerThatMainInstalled(Jdk jdk) {
    Path policy =
        TempFiles.write(
            "policy", "grant { permission java.net.SocketPermission \"*\", \"resolve\"; };");
    Result result =
        underAgent(jdk, "{host, {10,9,9,9}, [\"localhost\"]}.", "secure", "lookup localhost")
            .withoutHostsFile()
            .property("java.security.manager", "allow")
            .property("java.security.policy", policy.toString())
            .run();
    assertThat(result.lines()).containsExactly("installed", "10.9.9.9");
    assertThat(result.stderr()).doesNotContain("io.inetrc - ");
  }

  @OnEveryJdk
  void threadsAreDaemonsAndStartWithTheFirstLookup(Jdk jdk) {
    Result result = underAgent(jdk, "", "threads", "lookup five.test", "threads").run();
    assertThat(result.lines()).containsExactly("[]", FIVE, "[daemon]");
  }
}
