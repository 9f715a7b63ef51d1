package io.inetrc.it.ops;

import static io.inetrc.it.ops.Ops.column;
import static io.inetrc.it.ops.Ops.objects;
import static io.inetrc.it.ops.Ops.ready;
import static io.inetrc.it.ops.Ops.run;
import static io.inetrc.it.ops.Ops.startApp;
import static io.inetrc.it.ops.Ops.status;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Gate;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Query;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.Logger;
import org.xbill.DNS.Type;

/** From audit to on to off, as operations.md leads. */
class TrialIT {
  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void anAuditTellsWhatWouldChangeAndTheStateFollowsTheSwitches(Jdk jdk) throws IOException {
    Path hosts = TempFiles.write("hosts", "10.0.0.1 same.test\n10.0.0.2 other.test gone.test\n");
    Gate gate = new Gate();
    try (DnsServer dns = DnsServer.start()) {
      dns.set("same.test", 600, "10.0.0.1").set("other.test", 600, "10.0.0.9");
      dns.on(Query.any(), Behaviour.hold(gate));
      String terms = dns.inetrc() + "{jmx, true}. {log, info}. {timeout, 600000}.\n";
      Path inetrc = TempFiles.write("inetrc", terms + "{audit, true}.");
      Jvm jvm = Jvm.on(jdk).hostsFile(hosts).agent(inetrc).mainClass(JmxApp.class);
      try (Child app = ready(jvm.start())) {
        assertThat(Stream.of("same", "nope", "other", "gone").map(n -> lookUp(app, n + ".test")))
            .as("while our own server is silent")
            .containsExactly("10.0.0.1", "unknown", "10.0.0.2", "10.0.0.2");
        gate.open();
        Await.until("all are compared", () -> app.stderr().contains("gone.test differs"));
        assertThat(app.stderr())
            .containsPattern("\\[INFO].* audit: same.test agrees: the JDK gives 10.0.0.1 in ")
            .containsPattern(
                "\\[WARN].* audit: other.test differs: the JDK gives 10.0.0.2 in [\\d.]+ ms,"
                    + " the agent 10.0.0.9 in [\\d.]+ ms");

        JsonObject status = status(jdk, app.pid());
        assertThat(status.get("state").getAsString()).isEqualTo("audit");
        JsonObject audit = status.getAsJsonObject("audit");
        assertThat(audit.get("names").toString())
            .isEqualTo("[\"gone.test\",\"nope.test\",\"other.test\",\"same.test\"]");
        JsonObject totals = audit.getAsJsonObject("totals");
        assertThat(totals.get("compared").getAsInt()).isEqualTo(4);
        assertThat(totals.get("jdkMillis").getAsDouble()).isPositive();
        assertThat(totals.get("agentMillis").getAsDouble()).isPositive();
        assertThat(column(audit, "differences", "name")).containsExactly("gone.test", "other.test");
        assertThat(objects(audit, "differences").get(0).toString())
            .contains("\"jdk\":{\"addresses\":[\"10.0.0.2\"],\"millis\":")
            .containsPattern("\"agent\":\\{\"addresses\":\\[],\"failure\":\"gone.test: .*no such");
        assertThat(run(jdk, "status", app.pid()).succeeded().stdout())
            .contains("auditing")
            .containsPattern("other.test +JDK +\\S+ ms +10.0.0.2\\s+agent +\\S+ ms +10.0.0.9");

        Await.until("it is registered", () -> app.ask("registered").equals("true"));
        assertThat(app.ask("get Audit")).contains("compared=4", "differing=2");
        assertThat(app.ask("get AuditNames")).contains("same.test");
        assertThat(app.ask("get AuditDifferences")).contains("[10.0.0.2]", "[10.0.0.9]");

        Files.writeString(inetrc, terms);
        Await.until("the agent answers", () -> lookUp(app, "other.test").equals("10.0.0.9"));
        assertThat(app.ask("get State")).isEqualTo("[on]");
        run(jdk, "attach", app.pid(), "--inetrc", "enabled=false").succeeded();
        assertThat(lookUp(app, "other.test")).isEqualTo("10.0.0.2");
        assertThat(app.ask("get State")).isEqualTo("[off]");
        assertThat(app.ask("get StoodAside")).isEqualTo("[false]");
        assertThat(run(jdk, "status", app.pid()).succeeded().stdout())
            .contains("switched off by {enabled, false}", "Differences");
        run(jdk, "attach", app.pid(), "--inetrc", "enabled=true").succeeded();
        assertThat(lookUp(app, "other.test")).isEqualTo("10.0.0.9");
      }
    }
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void besideTheSystemsResolverANameThatRotatesOrMovesIsNoDifference(Jdk jdk) {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    String terms =
        """
        {audit, true}. {order, shuffle}. {host, {10,9,9,9}, ["pinned.test"]}.
        {nameserver_for, "outage.test", {127,0,0,2}}.
        """;
    List<String> names =
        List.of("rotating", "moved", "alternating", "endless", "nope", "outage", "pinned");
    try (Namespace box = Namespace.create();
        Child dns = ready(changingDns(box).start());
        Child app =
            startApp(box.jvm(jdk).property("sun.net.inetaddr.ttl", "600").agentWithInetrc(terms))) {
      names.forEach(name -> app.ask(name + ".test"));
      Await.until("all are compared", () -> app.stderr().contains("pinned.test differs"));
      JsonObject audit = status(jdk, app.pid()).getAsJsonObject("audit");
      assertThat(audit.getAsJsonArray("names")).hasSameSizeAs(names);
      assertThat(column(audit, "differences", "name"))
          .containsExactly("outage.test", "pinned.test");
      assertThat(app.ask("moved.test")).as("from the JDK's cache").isEqualTo("10.0.1.1");
      assertThat(app.stderr()).hasLineCount(2);
      dns.finish().succeeded();
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void statusSaysWhatKeepsTheAgentAside(Jdk jdk) {
    Jvm jvm = Jvm.on(jdk).environment("INETRC_ENABLED", "false").agent("/no/such/inetrc");
    try (Child app = startApp(jvm)) {
      JsonObject status = status(jdk, app.pid());
      assertThat(status.get("state").getAsString()).isEqualTo("aside");
      assertThat(status.get("whyAside").getAsString()).contains("INETRC_ENABLED");
      Ops.assertFailure(
          run(jdk, "attach", app.pid(), "--json", "--inetrc", "enabled=true"),
          "failed",
          "INETRC_ENABLED");
    }
  }

  @Test
  void aProviderAuditsToo() {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    String terms = "{audit, true}. {lookup, [file]}. {host, {10,9,9,9}, [\"db.test\"]}.";
    for (Jdk jdk : Jdk.from(18)) {
      try (Namespace box = Namespace.create().hosts("10.0.0.1 db.test\n");
          Child app =
              startApp(
                  box.jvm(jdk)
                      .classPath(Jvm.agentJar())
                      .property("inetrc", TempFiles.write("inetrc", terms).toString()))) {
        assertThat(app.ask("db.test")).isEqualTo("10.0.0.1");
        Await.until("it is compared", () -> app.stderr().contains("db.test differs"));
      }
    }
  }

  private static Jvm changingDns(Namespace box) {
    Jvm jvm = box.jvm(Jdk.current());
    Stream.of(DnsServer.class, Type.class, Logger.class)
        .map(Jvm::locationOf)
        .forEach(jvm::classPath);
    return jvm.mainClass(ChangingDns.class);
  }

  private static String lookUp(Child app, String name) {
    return app.ask("lookup " + name);
  }
}
