package io.inetrc.it.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.it.agent.app.Probe;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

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

  @Test
  void aWrongSeparatorStopsTheStartAndShowsTheRightForm() {
    Result result =
        Jvm.on(Jdk.current()).agent("order=shuffle;log=debug").mainClass(Probe.class).run();

    assertThat(result.status()).isNotZero();
    assertThat(result.stderr()).contains("separated by commas; write order=shuffle,log=debug");
  }
}
