package io.inetrc.bench;

import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The command line.
 *
 * @param sections their names; empty for all
 */
record Options(List<String> sections, List<Jdk> jdks, boolean quick, Path chart) {
  static final String USAGE =
      """
      Usage: benchmarks/run [--quick] [--jdk N] [--chart FILE] [SECTION...]

        SECTION       startup, miss, hit, packets, heap, scale, busy, faults or spread;
                      all by default
        --quick       few rounds, and no peers under faults: for a first look only
        --jdk N       only this feature release; by default every JDK from 17 on
        --chart FILE  where the section spread writes its SVG; benchmarks/target/spread.svg

      Tables go to standard output as Markdown, progress to standard error.
      """;

  /** Throws {@link IllegalArgumentException} with words for the user. */
  static Options parse(String... arguments) {
    List<String> sections = new ArrayList<>();
    List<Jdk> jdks = Jdk.all();
    boolean quick = false;
    Path chart = Jvm.locationOf(Options.class).resolveSibling("spread.svg");
    Deque<String> words = new ArrayDeque<>(List.of(arguments));
    while (!words.isEmpty()) {
      String word = words.remove();
      switch (word) {
        case "--quick" -> quick = true;
        case "--jdk" -> jdks = only(valueOf(word, words));
        case "--chart" -> chart = Path.of(valueOf(word, words));
        default -> sections.add(word);
      }
    }
    return new Options(sections, jdks, quick, chart);
  }

  private static String valueOf(String option, Deque<String> words) {
    if (words.isEmpty()) {
      throw new IllegalArgumentException(option + " needs a value");
    }
    return words.remove();
  }

  private static List<Jdk> only(String feature) {
    List<Jdk> jdks = Jdk.all().stream().filter(jdk -> feature.equals("" + jdk.feature())).toList();
    if (jdks.isEmpty()) {
      throw new IllegalArgumentException("no JDK " + feature + " among " + Jdk.all());
    }
    return jdks;
  }
}
