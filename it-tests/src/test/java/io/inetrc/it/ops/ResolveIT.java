package io.inetrc.it.ops;

import static io.inetrc.it.ops.Ops.cli;
import static io.inetrc.it.ops.Ops.column;
import static io.inetrc.it.ops.Ops.json;
import static io.inetrc.it.ops.Ops.objects;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Query;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.xbill.DNS.Type;

class ResolveIT {
  private final DnsServer dns =
      DnsServer.start()
          .set("web.shop.test", 600, "10.0.0.3", "10.0.0.1", "10.0.0.2")
          .cname("api.shop.test", 900, "web.shop.test")
          .ptr("10.0.0.1", "web.shop.test");

  @AfterEach
  void stop() {
    dns.close();
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void resolvesNamesAndAddressesAndGoesOnAfterAFailure(Jdk jdk) {
    Result result = resolve(jdk, "", "nope.test", "web.shop.test", "10.0.0.1");
    assertThat(result.status()).isOne();
    assertThat(result.lines())
        .containsExactly("web.shop.test  10.0.0.3 10.0.0.1 10.0.0.2", "10.0.0.1  web.shop.test");
    assertThat(result.stderr()).hasLineCount(1).startsWith("error: nope.test: no such name");
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void takesTheHostOutOfWhatPeoplePaste(Jdk jdk) {
    dns.set("db_1.test", 60, "10.0.1.1").set("db2.test", 60, "10.0.1.2").ptr("fd00::1", "six.test");
    Result result =
        resolve(
            jdk,
            "",
            "db2.test:5432",
            "https://me:p@ss@db2.test:8443/a@b?c=d#e",
            "jdbc:postgresql://db_1.test:5432,db2.test/shop",
            "jdbc:oracle:thin:@//db2.test:1521/shop",
            "jdbc:sqlserver://db2.test;user=me@corp",
            "10.0.0.1:80",
            "http://[fd00::1]:80",
            "fd00::1");
    String second = "db2.test  10.0.1.2";
    assertThat(result.succeeded().lines())
        .containsExactly(
            second,
            second,
            "db_1.test  10.0.1.1",
            second,
            second,
            second,
            "10.0.0.1  web.shop.test",
            "[fd00::1]  six.test",
            "fd00::1  six.test");
    assertThat(dns.queries()).extracting(Query::name).noneMatch(name -> name.contains(":"));
    JsonObject one = results(resolve(jdk, "", "--json", "db2.test:1")).get(0);
    assertThat(one.toString()).startsWith("{\"name\":\"db2.test:1\",\"host\":\"db2.test\",");
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void asksForOneFamily(Jdk jdk) {
    dns.set("both.test", 60, "10.0.0.4", "fd00::6");
    Path hosts = TempFiles.write("hosts", "10.0.0.4 both.test\nfd00::6 both.test\n");
    Path inetrc = TempFiles.write("inetrc", dns.inetrc());
    Jvm jvm = cli(Jvm.on(jdk).hostsFile(hosts), "resolve", "--inetrc", inetrc);
    assertThat(
            jvm.arguments("-6", "--compare", "--count=3", "both.test").run().succeeded().stdout())
        .contains("both.test  fd00::6\n", "system  fd00::6  (same)", "fd00::6  3  100.0%");
    assertThat(dns.count("both.test", Type.A)).isZero();
    assertThat(resolve(jdk, "", "both.test", "-4").succeeded().lines())
        .containsExactly("both.test  10.0.0.4");
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void asksTheNamedServerAndNoOtherSource(Jdk jdk) {
    String terms =
        """
        {search, ["shop.test"]}. {host, {10,9,9,9}, ["web"]}. {host, {127,0,0,1}, ["ns.test"]}.
        {nameserver_for, "web", {127,0,0,1}, %d}. {alt_nameserver, {127,0,0,1}, %<d}
        """
            .formatted(dns.port());
    try (DnsServer other = DnsServer.start().set("web.shop.test", 60, "10.8.8.8")) {
      Result byAddress = resolve(jdk, terms, "@127.0.0.1:" + other.port(), "web", "api.shop.test");
      assertThat(byAddress.lines()).containsExactly("web  10.8.8.8");
      assertThat(byAddress.stderr()).hasLineCount(1).startsWith("error: api.shop.test");
      assertThat(resolve(jdk, terms, "web", "@ns.test:" + other.port()).succeeded().lines())
          .containsExactly("web  10.8.8.8");
      assertThat(dns.received()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-4 -6 a.test, not both",
    "@OURS, Give a NAME",
    "@OURS00000 a.test, is no server",
    "@OURS @OURS a.test, one @SERVER",
    "file:///a.test, No host in"
  })
  void wrongUsageSendsNoQuery(String words, String message) {
    Result result = resolve("", words.replace("OURS", "127.0.0.1:" + dns.port()).split(" ", -1));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.stderr()).hasLineCount(1).contains(message);
    assertThat(dns.received()).isZero();
  }

  @Test
  void readsAnAddressAsTheJdkDoes() {
    assertThat(resolve("", "010.0.0.1").succeeded().stdout()).contains("web.shop.test");
    assertThat(resolve("", "0x7f.1").status()).isOne();
  }

  @Test
  void givesJsonForAnswersAndFailuresAlike() {
    List<JsonObject> results = results(resolve("", "--json", "api.shop.test", "nope.test"));
    assertThat(results.get(0).getAsJsonObject("answer").remove("ttl").getAsInt()).isBetween(1, 30);
    assertThat(results.get(0))
        .isEqualTo(
            json(
                """
                {"name": "api.shop.test",
                 "answer": {"canonicalName": "web.shop.test", "aliases": ["api.shop.test"],
                            "addresses": ["10.0.0.3", "10.0.0.1", "10.0.0.2"], "source": "dns"}}
                """));
    assertThat(results.get(1).keySet()).containsExactly("name", "error");
    assertThat(results.get(1).getAsJsonObject("error").get("reason").getAsString())
        .isEqualTo("no_such_name");
  }

  @Test
  void explainsEachStep() {
    dns.on(Query.named("api.shop.test"), Behaviour.truncate());
    String terms =
        """
        {search, ["other.test", "shop.test"]}. {order, "api", rotate}. {max_ttl, 20}.
        {host, {10,9,9,9}, ["*.pinned.test"]}.
        """;
    String server = " to 127.0.0.1:" + dns.port();
    assertThat(resolve(terms, "--explain", "api", "a.pinned.test").succeeded().stdout())
        .containsSubsequence(
            "candidate  api.other.test",
            "A api.other.test" + server + " over UDP: NXDOMAIN, ",
            "candidate  api.shop.test",
            "A api.shop.test" + server + " over TCP: NOERROR, ",
            "api.shop.test is web.shop.test, TTL 900 s",
            "600 s given, kept for 20 s",
            "rotate (for api)",
            "api  10.0.0.",
            "is 10.9.9.9 (",
            "a.pinned.test  10.9.9.9");
  }

  @Test
  void chartsWhichAddressCameFirst() {
    assertThat(resolve("{order, rotate}.", "--count", "300", "web.shop.test").succeeded().lines())
        .hasSize(4)
        .filteredOn(line -> line.matches("  10\\.0\\.0\\.\\d  100   33\\.3%  #{14}"))
        .hasSize(3);
    JsonObject preserved = results(resolve("", "--count=5", "--json", "web.shop.test")).get(0);
    assertThat(column(preserved, "firsts", "count")).containsExactly("5", "0", "0");
  }

  @Test
  void listsTheSocketAddressesOfAService() {
    JsonObject result = results(resolve("", "--service=8443", "--json", "web.shop.test")).get(0);
    assertThat(objects(result, "sockets"))
        .hasSize(9)
        .startsWith(
            json(
                """
                {"family": "inet", "type": "stream", "protocol": "tcp", "address": "10.0.0.3",
                 "port": 8443}
                """));
    assertThat(resolve("", "--service=80", "::1").succeeded().stdout()).contains("tcp  [::1]:80");
    Result unknown = resolve("", "--service=no-such-service", "web.shop.test");
    assertThat(unknown.status()).isOne();
    assertThat(unknown.stdout()).isEmpty();
    assertThat(unknown.stderr()).hasLineCount(1).contains("no-such-service");
  }

  @Test
  void namesStayText() {
    Path file = TempFiles.write("names", "web.shop.test\n");
    String hostile = "a\033[2J\n\"b\\.test";
    Result text = resolve("", "--explain", hostile, "nope.test");
    assertThat(text.stdout() + text.stderr()).doesNotContain("\033").doesNotContain("10.0.0.");
    assertThat(text.stderr()).hasLineCount(2);
    assertThat(resolve("", "@" + file, "nope.test").stderr()).contains("is no server");
    Result asJson = resolve("", "--json", hostile);
    assertThat(asJson.stdout()).hasLineCount(1).doesNotContain("\033");
    assertThat(results(asJson).get(0).get("name").getAsString()).isEqualTo(hostile);
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void comparesWithTheRealSystemResolverEvenUnderTheAgent(Jdk jdk) {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    Path inetrc =
        TempFiles.write(
            "inetrc", "{lookup, [file, native]}. {host, {10,0,0,9}, [\"moved.test\"]}.\n");
    try (Namespace box = Namespace.create()) {
      box.hosts("127.0.0.1 localhost box\n10.0.0.1 same.test\n10.0.0.2 moved.test\n");
      Result same =
          cli(box.jvm(jdk), "resolve", "--compare", "same.test", "10.0.0.1")
              .environment("INETRC", "lookup=[native]")
              .run();
      assertThat(same.succeeded().stdout())
          .contains("system  10.0.0.1  (same)", "system  same.test  (same)");

      Result moved = cli(box.jvm(jdk).agent(inetrc), "resolve", "--compare", "moved.test").run();
      assertThat(moved.status()).isOne();
      assertThat(moved.stdout()).contains("moved.test  10.0.0.9", "system  10.0.0.2  (DIFFERENT)");
    }
  }

  private static List<JsonObject> results(Result result) {
    return objects(json(result), "results");
  }

  private Result resolve(String terms, String... arguments) {
    return resolve(Jdk.current(), terms, arguments);
  }

  private Result resolve(Jdk jdk, String terms, String... arguments) {
    Path inetrc = TempFiles.write("inetrc", dns.inetrc() + terms);
    return cli(Jvm.on(jdk), "resolve", "--inetrc", inetrc).arguments(arguments).run();
  }
}
