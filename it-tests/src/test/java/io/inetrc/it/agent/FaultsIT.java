package io.inetrc.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Gate;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Query;
import io.inetrc.testkit.Result;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

/**
 * Name servers that are slow, dead or wrong, on the packaged jar. The times are in the benchmark.
 */
class FaultsIT extends AgentFixture {
  /** Longer than a test waits, so an answer shows that no timeout was sat out. */
  private static final String PATIENT = "{timeout, 600000}. ";

  @OnEveryJdk
  void noFaultOfOneServerWaitsForTheTimeout(Jdk jdk) {
    List<String> names = List.of("lost", "six", "long", "old", "garbled");
    names.forEach(name -> dns.set(name + ".test", 30, "10.0.0.1"));
    dns.once(Query.named("lost.test").and(Query.ofType(Type.A)), Behaviour.drop())
        .on(Query.named("six.test").and(Query.ofType(Type.AAAA)), Behaviour.drop())
        .on(Query.named("long.test"), Behaviour.truncate())
        .on(Query.named("old.test").and(Query::edns), Behaviour.rcode(Rcode.FORMERR))
        .once(Query.named("garbled.test").and(Query.ofType(Type.A)), Behaviour.garble());
    try (Child app = underAgent(jdk, PATIENT).start()) {
      names.forEach(name -> assertThat(app.ask("lookup " + name + ".test")).isEqualTo("10.0.0.1"));
      assertThat(app.finish().stderr()).isEmpty();
    }
  }

  @OnEveryJdk
  void aSilentServerIsPassedOverUntilItIsBack(Jdk jdk) {
    dns.set("a.test", 0, "10.0.0.1").on(Query.any(), Behaviour.drop());
    try (DnsServer second = DnsServer.start().set("a.test", 0, "10.0.0.2")) {
      Result patient = underAgent(jdk, PATIENT + second.nameserverTerm(), "lookup a.test").run();
      assertThat(patient.lines()).containsExactly("10.0.0.2");
      String terms = "{timeout, 1000}. {log, info}. " + second.nameserverTerm();
      try (Child app = underAgent(jdk, terms).start()) {
        Await.until(
            "it is found down",
            () -> {
              assertThat(app.ask("lookup a.test")).isEqualTo("10.0.0.2");
              return app.stderr().contains(dns.port() + " is down");
            });
        dns.reset();
        Await.until("it is asked again", () -> app.ask("lookup a.test").equals("10.0.0.1"));
      }
    }
  }

  @OnEveryJdk
  void anOutageIsBridgedWithTheLastAnswerEvenForACallerThatHoldsTheLog(Jdk jdk) {
    dns.set("a.test", 1, "10.0.0.1");
    try (Child app = underAgent(jdk, PATIENT).start()) {
      app.ask("lookup a.test");
      Gate outage = new Gate();
      dns.on(Query.any(), Behaviour.hold(outage));
      Await.until(
          "a stale answer is used",
          () -> {
            assertThat(app.ask("logging a.test")).isEqualTo("10.0.0.1");
            return app.stderr().contains("no fresh answer for a.test");
          });
      dns.remove("a.test").reset();
      outage.open();
      Await.until("the name is gone", () -> app.ask("lookup a.test").endsWith("[no such name]"));
    }
  }

  @Tag("slow")
  @OnEveryJdk
  void theJdksStaleTtlIsTheDefaultOfServeStale(Jdk jdk) {
    String property = "property sun.net.inetaddr.stale.ttl 0";
    assertThat(inAnOutage(jdk, "", property)).contains("SERVFAIL");
    assertThat(inAnOutage(jdk, "", "security networkaddress.cache.stale.ttl 0"))
        .contains("SERVFAIL");
    assertThat(inAnOutage(jdk, "{serve_stale, 600}.", property)).isEqualTo("10.0.0.1");
  }

  /** The answer for a name whose TTL has run out while its server is failing. */
  private String inAnOutage(Jdk jdk, String terms, String setting) {
    dns.reset().set("a.test", 1, "10.0.0.1").set("clock.test", 2, "10.0.0.1");
    try (Child app = underAgent(jdk, PATIENT + terms).start()) {
      app.ask(setting);
      assertThat(app.ask("lookup a.test")).isEqualTo("10.0.0.1");
      app.ask("lookup clock.test");
      dns.on(Query.named("a.test"), Behaviour.rcode(Rcode.SERVFAIL))
          .set("clock.test", 2, "10.0.0.2");
      Await.until("a longer TTL is over", () -> app.ask("lookup clock.test").equals("10.0.0.2"));
      return app.ask("lookup a.test");
    }
  }

  @OnEveryJdk
  void aFailureSaysWhy(Jdk jdk) {
    dns.on(Query.named("silent.test"), Behaviour.drop());
    Result silent = underAgent(jdk, "{timeout, 50}.", "lookup silent.test").run();
    assertThat(silent.stdout())
        .startsWith(
            "java.net.UnknownHostException: silent.test: Temporary failure in name resolution")
        .contains(" [no name server answered in time", "127.0.0.1:" + dns.port());
    dns.on(Query.any(), Behaviour.rcode(Rcode.SERVFAIL));
    assertThat(underAgent(jdk, "", "lookup a.test").run().stdout()).contains("SERVFAIL");
  }
}
