package io.inetrc.it.ops;

import static io.inetrc.it.ops.Ops.assertFailure;
import static io.inetrc.it.ops.Ops.cli;
import static io.inetrc.it.ops.Ops.column;
import static io.inetrc.it.ops.Ops.json;
import static io.inetrc.it.ops.Ops.objects;
import static io.inetrc.it.ops.Ops.run;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line's manners, {@code check} and {@code ifaddrs}. */
@Tag("slow")
class UsageIT {
  @ParameterizedTest
  @ValueSource(strings = {"check", "resolve", "attach", "status", "flush", "ifaddrs"})
  void everyCommandHasHelp(String command) {
    assertThat(run(command, "--help").succeeded().stdout())
        .contains("Usage: inetrc-agent " + command, "--json", "--version")
        .doesNotContain("\033");
  }

  @Test
  void helpIsAlsoAWord() {
    assertThat(run("help", "flush").succeeded().stdout()).contains("Usage: inetrc-agent flush");
  }

  @Test
  void tellsItsVersion() {
    String version = run("--version").succeeded().stdout();
    assertThat(version).matches("inetrc-agent \\d+\\.\\d+\\.\\d+\\R");
    assertThat(run("status", "--version").succeeded().stdout()).isEqualTo(version);
  }

  @ParameterizedTest
  @CsvSource({
    "frobnicate, Unknown command",
    "resolve, NAME",
    "resolve --count 0 a.test, --count takes 1 to 1000000",
    "status 0, PID must be a process id",
    "flush 999999999 shop*, is no pattern",
    "check a b, Surplus argument",
    "ifaddrs --flag upp, '--flag takes one of up, broadcast'"
  })
  void wrongUsageIsOneLineAndStatusTwo(String words, String message) {
    Result result = run((Object[]) words.split(" ", -1));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.stdout()).isEmpty();
    assertThat(result.stderr()).hasLineCount(1).contains(message);
  }

  @Test
  void wrongUsageIsJsonOnRequest() {
    Result result = run("status", "--\033[2J", "1", "--json");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.stdout()).doesNotContain("\033");
    assertThat(json(result).getAsJsonObject("error").get("reason").getAsString())
        .isEqualTo("usage");
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void checkPrintsAnInetrcThatGivesTheSameSettings(Jdk jdk) {
    try (DnsServer dns = DnsServer.start()) {
      Path file = TempFiles.write("inetrc", "{cache_refresh, 60}.\n" + dns.inetrc());
      Result printed = run(jdk, "check", file + ",order=rotate").succeeded();
      assertThat(printed.stderr()).isEmpty();
      assertThat(printed.stdout())
          .containsPattern("\\{cache_refresh, 60}\\. +% .*inetrc-\\d+:1")
          .containsPattern("\\{order, rotate}\\. +% argument")
          .containsPattern("\\{max_ttl, 30}\\. +% default")
          .containsPattern("% Note: .*no TTL.*max_ttl");

      Path again = TempFiles.write("inetrc", printed.stdout());
      JsonObject checked = json(run(jdk, "check", "--strict", "--json", again).succeeded());
      assertThat(checked.keySet()).containsExactly("settings", "warnings", "notes");
      assertThat(column(checked, "settings", "text"))
          .isEqualTo(
              printed.lines().stream()
                  .filter(line -> !line.startsWith("%"))
                  .map(line -> line.replaceAll(" +% .*", ""))
                  .toList());
      assertThat(dns.received()).isZero();
    }
  }

  @Test
  void warningsFailOnlyAStrictCheck() {
    Path file = TempFiles.write("inetrc", "{ordr, shuffle}.\n");
    assertThat(run("check", file).succeeded().stderr()).startsWith("warning: " + file + ":1:2");
    assertFailure(run("check", "--strict", "--json", file), "bad_settings", "--strict");
  }

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void checkBorrowsTheSettingsOfAnAgentInItsOwnJvmAndOutlivesThem(Jdk jdk) {
    Path broken = TempFiles.write("inetrc", "{order, sideways}.\n");
    String options = "-javaagent:" + Jvm.agentJar() + "=" + broken;
    Result result = cli(Jvm.on(jdk), "check").environment("JAVA_TOOL_OPTIONS", options).run();
    assertThat(result.status()).isOne();
    assertThat(result.stderr()).contains(broken + ":1:9: ", "\n  {order, sideways}.\n");

    cli(Jvm.on(jdk), "check", "order=shuffle")
        .environment("JAVA_TOOL_OPTIONS", options)
        .environment("INETRC", broken.toString())
        .run()
        .succeeded();
  }

  @Test
  void theVariableNamesTheSettings() {
    assertFailure(
        cli(Jvm.on(Jdk.current()), "check", "--json").environment("INETRC", "/no/such").run(),
        "bad_settings",
        "/no/such:1:1: no such file");
  }

  @Test
  void ifaddrsFiltersByFamilyAndFlag() {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    try (Namespace box = Namespace.create()) {
      box.ip("link add left address 02:00:00:00:00:01 type veth peer name right")
          .ip("addr add 10.1.2.3/24 broadcast + dev left");
      assertThat(ifaddrs(box, "--family", "inet").lines())
          .satisfiesExactly(
              lo -> assertThat(lo).matches("lo +inet +127.0.0.1/8 +up,loopback,running.*"),
              left -> assertThat(left).contains("10.1.2.3/24 broadcast 10.1.2.255"));
      assertThat(objects(json(ifaddrs(box, "--flag", "broadcast", "--json")), "interfaces"))
          .singleElement()
          .satisfies(left -> left.remove("index"))
          .isEqualTo(
              json(
                  """
                  {"name": "left", "family": "inet", "flags": ["broadcast", "multicast"],
                   "address": "10.1.2.3", "netmask": "255.255.255.0", "broadcast": "10.1.2.255",
                   "hardwareAddress": "02:00:00:00:00:01"}
                  """));
      Result links = ifaddrs(box, "--family", "packet", "--netns", "/proc/self/ns/net", "--json");
      assertThat(column(json(links), "interfaces", "name")).contains("lo", "left", "right");
    }
    assertFailure(run("ifaddrs", "--netns", "/no/such", "--json"), "failed", "/no/such");
  }

  private static Result ifaddrs(Namespace box, Object... options) {
    return cli(box.jvm(Jdk.current()).arguments("ifaddrs"), options).run().succeeded();
  }
}
