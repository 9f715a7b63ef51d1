package io.inetrc.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.xbill.DNS.Type;

/** The answers that an application gets under the agent. */
class AnswersIT extends AgentFixture {

  @OnEveryJdk
  void eachCallerGetsTheWholeAnswerInTheServersOrderUnderItsOwnSpelling(Jdk jdk) {
    dns.cname("www.corp.test", 30, "two.test").set("two.test", 30, "fd00::1", "10.0.1.1");
    dns.ptr("10.0.1.1", "two.test").ptr("10.0.0.3", "two.test");
    Result result =
        underAgent(
                jdk,
                "{search, [\"corp.test\"]}.",
                "spoil five.test",
                "lookup five.test",
                "named WWW",
                "named www",
                "reverse 10.0.1.1",
                "reverse 10.0.0.3",
                "lookup none.test.")
            .options("-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal")
            .run();
    assertThat(result.lines())
        .containsExactly(
            "spoiled",
            FIVE,
            "[WWW/10.0.1.1, WWW/fd00:0:0:0:0:0:0:1]",
            "[www/10.0.1.1, www/fd00:0:0:0:0:0:0:1]",
            "two.test",
            "10.0.0.3",
            "java.net.UnknownHostException: none.test.: Name or service not known [no such name]");
    assertThat(result.stderr()).isEmpty();
  }

  @OnEveryJdk
  void shuffleAndRotateReorderEveryHitAtNoQuery(Jdk jdk) {
    dns.set("turn.test", 600, FIVE.split(" ", -1)).set("five.test", 600, FIVE.split(" ", -1));
    String terms = "{max_ttl, 600}. {order, shuffle}. {order, \"turn.test\", rotate}.";
    try (Child app = underAgent(jdk, terms + " {usevc, true}.").start()) {
      assertThat(counts(app.ask("firsts five.test 10000")))
          .hasSize(5)
          .allSatisfy(count -> assertThat(count).isBetween(1750, 2250));
      assertThat(counts(app.ask("firsts turn.test 1000"))).hasSize(5).containsOnly(200);
      assertThat(dns.queries()).hasSize(4);
    }
  }

  @OnEveryJdk
  void aChangedRecordIsSeenOnceItsTtlIsOver(Jdk jdk) {
    dns.set("db.test", 1, "10.0.0.1").set("capped.test", 600, "10.0.0.1");
    String terms = "{max_ttl, 600}. {max_ttl, \"capped.test\", 1}.";
    // The JDK's own cache would now keep every answer for good.
    try (Child app = underAgent(jdk, terms).property("sun.net.inetaddr.ttl", "-1").start()) {
      for (String name : List.of("db.test", "capped.test")) {
        assertThat(app.ask("lookup " + name)).isEqualTo("10.0.0.1");
        dns.set(name, 600, "10.0.0.2");
        Await.until(name + " moves", () -> app.ask("lookup " + name).equals("10.0.0.2"));
      }
    }
  }

  @OnEveryJdk
  void theCacheTtlThatMainSetsIsTheDefaultCap(Jdk jdk) {
    try (Child app = underAgent(jdk, "").start()) {
      app.ask("security networkaddress.cache.ttl 0");
      assertThat(app.ask("lookup five.test")).isEqualTo(FIVE);
      dns.set("five.test", 30, "10.0.0.9");
      assertThat(app.ask("lookup five.test")).isEqualTo("10.0.0.9");
    }
  }

  @OnEveryJdk
  void familiesStayApartAndFollowThePropertiesThatMainSets(Jdk jdk) {
    dns.set("both.test", 30, "10.0.0.1", "fd00::1", "10.0.0.2", "fd00::2");
    String four = "10\\S+ 10\\S+";
    String six = "fd00\\S+ fd00\\S+";
    assertThat(shuffled(jdk, "user.unused")).allMatch(line -> line.matches(four + " " + six));
    assertThat(shuffled(jdk, "java.net.preferIPv6Addresses"))
        .allMatch(line -> line.matches(six + " " + four));
    dns.forgetQueries();
    assertThat(shuffled(jdk, "java.net.preferIPv4Stack")).allMatch(line -> line.matches(four));
    assertThat(dns.count("both.test", Type.AAAA)).isZero();
  }

  private List<String> shuffled(Jdk jdk, String property) {
    try (Child app = underAgent(jdk, "{order, shuffle}.").start()) {
      app.ask("property " + property + " true");
      int size = property.endsWith("Stack") ? 2 : 4;
      // On a busy machine the second family may come after the first answer.
      Await.until("whole", () -> app.ask("lookup both.test").split(" ", -1).length == size);
      return Stream.generate(() -> app.ask("lookup both.test")).limit(20).toList();
    }
  }

  @OnEveryJdk
  void equalUrlsStayEqualUnderAShuffleAndARoundRobinServer(Jdk jdk) {
    dns.set("fleeting.test", 0, FIVE.split(" ", -1)).roundRobin(true);
    Result result =
        underAgent(
                jdk,
                "{order, shuffle}.",
                "unequal-urls five.test FIVE.test",
                "unequal-urls fleeting.test fleeting.test",
                "unequal-urls 10.0.0.1 10.0.0.1",
                "unequal-urls five.test 10.9.9.9")
            .run();
    assertThat(result.lines()).containsExactly("0", "0", "0", "200");
  }

  @OnEveryJdk
  void theNamesThatOnlyTheSystemKnowsGetItsAnswer(Jdk jdk) {
    String self = Jvm.machineName();
    dns.set(self, 30, "10.6.6.6").set("localhost", 30, "10.6.6.6");
    Path hosts =
        TempFiles.write(
            "hosts",
            "10.1.0.2 %s\n10.1.0.1 %s\n10.1.0.3 printer.local\n10.1.0.4 bücher.test\n"
                .formatted(self, self));
    try (Child app = underAgent(jdk, "{order, rotate}.").hostsFile(hosts).start()) {
      assertThat(app.ask("self")).isEqualTo("10.1.0.2");
      assertThat(app.ask("firsts " + self + " 10")).isEqualTo("{10.1.0.2=10}");
      assertThat(app.ask("lookup localhost")).isEqualTo("127.0.0.1");
      assertThat(app.ask("lookup bücher.test")).isEqualTo("10.1.0.4");
      assertThat(dns.queries()).isEmpty();
      assertThat(app.ask("lookup printer.local")).isEqualTo("10.1.0.3");
    }
  }

  @OnEveryJdk
  void theJdksHostsFileStillReplacesDnsByDefault(Jdk jdk) {
    Path hosts = TempFiles.write("hosts", "10.1.0.1 a.test\n10.1.0.2 a.test\n");
    Result result =
        probe(jdk, "firsts a.test 10", "reverse 10.1.0.2")
            .hostsFile(hosts)
            .agent("order=rotate")
            .run();
    assertThat(result.lines()).containsExactly("{10.1.0.1=5, 10.1.0.2=5}", "a.test");
  }
}
