package io.inetrc.it.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the demo is a shell script")
class DemoIT {
  private static final String DEMO = Jvm.agentJar().resolve("../../../demo").normalize().toString();
  private static final Pattern BAR = Pattern.compile("(?m)^  127\\.0\\.0\\.1[1-5] +(\\d+) ?(#*)$");

  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void chartsBothRunsFromAnyDirectory(Jdk jdk, @TempDir Path elsewhere) {
    Map<String, String> javaHome = Map.of("JAVA_HOME", jdk.home().toString());

    Result result = Command.of(DEMO).environment(javaHome).directory(elsewhere).run();

    assertCharts(result);
    assertThat(result.stdout()).contains("Java " + jdk.feature(), "jdk.net.hosts.file", "SOCKS");
  }

  @Tag("slow")
  @Test
  void needsNoAddressBut127001() {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    try (Namespace namespace = Namespace.create()) {
      namespace.ip("address flush dev lo").ip("address add 127.0.0.1/32 dev lo");

      assertCharts(namespace.command(DEMO).run());
    }
  }

  private static void assertCharts(Result result) {
    assertThat(result.succeeded().stderr()).isEmpty();
    List<Integer> counts =
        BAR.matcher(result.stdout()).results().map(bar -> Integer.valueOf(bar.group(1))).toList();
    assertThat(counts).hasSize(10);
    assertThat(counts.subList(0, 5)).containsExactly(500, 0, 0, 0, 0);
    // 100 each, give or take 5.5 standard deviations.
    assertThat(counts.subList(5, 10)).allSatisfy(count -> assertThat(count).isBetween(50, 150));
    assertThat(counts.stream().mapToInt(count -> count).sum()).isEqualTo(1000);
    assertThat(BAR.matcher(result.stdout()).results())
        .allMatch(bar -> bar.group(2).length() == Math.round(Integer.parseInt(bar.group(1)) / 10f));
  }
}
