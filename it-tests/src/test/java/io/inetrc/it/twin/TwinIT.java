package io.inetrc.it.twin;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.inetrc.testkit.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Plays drawn scenarios on a plain JVM and under the agent. {@code -Dtwin.seeds=100-199,250} picks
 * others than the usual few. Seeds take the JDKs in turn.
 */
@Execution(ExecutionMode.CONCURRENT)
class TwinIT {
  /**
   * On a loaded machine a timeout of a second strikes either twin at random. So a finding is
   * printed at once, but fails the test only if it shows in so many plays in a row.
   */
  private static final int PLAYS = 3;

  static LongStream seeds() {
    return Stream.of(System.getProperty("twin.seeds", "1-8").split(",", -1))
        .map(range -> range.split("-", -1))
        .flatMapToLong(
            ends ->
                LongStream.rangeClosed(
                    Long.parseLong(ends[0]), Long.parseLong(ends[ends.length - 1])));
  }

  @Tag("slow")
  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void theAgentIsNoWorseThanThePlainJvm(long seed) {
    Scenario scenario = Draw.scenario(seed);
    Twins.skipWithoutNamespaces();
    Daemons.skipReason().ifPresent(Assumptions::abort);
    if (scenario.sources().needsModules()) {
      Unpacked.skipReason().ifPresent(Assumptions::abort);
    }
    Jdk jdk = Jdk.all().get(Math.floorMod(seed, Jdk.all().size()));

    List<Finding> findings = play(scenario, jdk);
    for (int plays = 1; plays < PLAYS && !findings.isEmpty(); plays++) {
      List<Finding> again = play(scenario, jdk);
      findings.removeIf(finding -> again.stream().noneMatch(finding::isLike));
    }

    if (!findings.isEmpty()) {
      fail(
          "-Dtwin.seeds=%d on %s%n%s%nThe whole scenario, %s", seed, jdk, text(findings), scenario);
    }
  }

  @Test
  void everyExcuseIsARowOfTheDocumentedDifferences() throws IOException {
    String manual = Files.readString(Path.of("../docs/lookups.md"));

    assertThat(manual.substring(manual.indexOf("## Deliberate differences")))
        .contains(Stream.of(Difference.values()).map(it -> "\n| " + it.row + " |").toList());
  }

  private static List<Finding> play(Scenario scenario, Jdk jdk) {
    List<List<Round>> twins =
        Twins.sideBySide(
            List.of(
                () -> Round.playAll(scenario, jdk, false),
                () -> Round.playAll(scenario, jdk, true)));
    List<Finding> findings = new ArrayList<>();
    Set<Difference> excuses = EnumSet.noneOf(Difference.class);
    for (Subject subject : scenario.subjects()) {
      Oracle oracle = new Oracle(scenario, subject, twins.get(0), twins.get(1));
      findings.addAll(oracle.findings.values());
      excuses.addAll(oracle.excuses);
    }
    System.out.println(
        "Played " + scenario.machine() + "\nexcused: " + excuses + "\n" + text(findings));
    return findings;
  }

  private static String text(List<Finding> findings) {
    return findings.stream().map(finding -> finding + "\n").collect(joining());
  }
}
