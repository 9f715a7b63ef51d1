package io.inetrc.it.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.it.agent.app.Probe;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Settings written in the manner of other tools, given to a JVM as it starts. */
class MisreadsIT {
  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void whatErlangPrintsWorksAfterAKeyAndAMissingCommaIsWarnedOf(Jdk jdk) {
    try (DnsServer dns = DnsServer.start().set("web.a.testb.test", 30, "10.0.0.1")) {
      String printed =
          """
          [{nameservers,{127,0,0,1},%d},
           {search,["a.test" "b.test"]},
           {resolv_conf,[]},
           {lookup,[dns]}]
          """;
      Path file = TempFiles.write("inetrc", printed.formatted(dns.port()));
      Jvm jvm = Jvm.on(jdk).agent("order=shuffle,config=" + file).mainClass(Probe.class);
      Result result = jvm.arguments("lookup web").run().succeeded();

      assertThat(result.lines()).containsExactly("10.0.0.1");
      assertThat(result.stderr().lines())
          .singleElement()
          .asString()
          .contains(file + ":2:", "comma");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"inetrc=", "file="})
  void inlineTermsLeaveAPatternOfTheKeyedFileAlone(String key) {
    try (DnsServer dns = DnsServer.start().set("a.test", 30, "10.0.0.1", "10.0.0.2")) {
      Path file = TempFiles.write("inetrc", dns.inetrc() + "{order, \"*.test\", rotate}.");
      Jvm jvm = Jvm.on(Jdk.current()).agent("order=preserve," + key + file).mainClass(Probe.class);

      assertThat(jvm.arguments("distinct a.test").run().lines()).containsExactly("2");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          false | order=shuffle;log=debug   | separated by commas; write order=shuffle,log=debug
          false | {order,shuffle}.          | inline they are name=value; write order=shuffle
          false | "order=shuffle"           | as no shell removed them; write order=shuffle
          true  | {max_ttl, ${TTL}}.        | ${TTL} are not expanded; write the value itself
          true  | {"order": "shuffle"}      | looks like JSON, but an inetrc holds Erlang terms
          true  | order: shuffle            | looks like YAML
          true  | order=shuffle             | looks like a properties file
          true  | {host, "db", "10.0.0.5"}. | the address goes first; write {host, {10,0,0,5}, ["db"]}.
          true  | {ORDER, SHUFFLE}.         | in lower case, with _ between parts; write {order, shuffle}.
          """)
  void aMistakeStopsTheStartAndShowsTheRightForm(boolean inFile, String text, String message) {
    String argument = inFile ? TempFiles.write("inetrc", text).toString() : text;
    Result result = Jvm.on(Jdk.current()).agent(argument).mainClass(Probe.class).run();

    assertThat(result.status()).isEqualTo(2);
    assertThat(result.stderr()).contains(message);
  }
}
