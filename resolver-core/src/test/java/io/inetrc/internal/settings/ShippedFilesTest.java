package io.inetrc.internal.settings;

import static io.inetrc.internal.settings.Etc.ip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.Term;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ShippedFilesTest {
  private Etc etc;

  @BeforeEach
  void createEtc(@TempDir Path directory) {
    etc = new Etc(directory);
  }

  private static final Path PROJECT = Path.of("..");
  private static final Path SAMPLES =
      Path.of(System.getProperty("inetrc.samples", "../../shared/samples"));

  private static List<Path> filesIn(Path directory, String ending) throws IOException {
    try (Stream<Path> files = Files.list(directory)) {
      List<Path> found = files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
      assertThat(found).isNotEmpty();
      return found;
    }
  }

  static List<Path> examples() throws IOException {
    return filesIn(PROJECT.resolve("examples"), ".inetrc");
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleLoadsWithoutAWarning(Path example) {
    Settings settings = etc.load(Inetrc.fromFile(example));

    assertThat(settings.warnings()).isEmpty();
    assertThat(settings.toInetrc(false)).isNotEqualTo(etc.load("").toInetrc(false));
  }

  @Test
  void theReferenceNamesEveryTermWithItsDefault() throws IOException {
    String reference = Files.readString(PROJECT.resolve("docs/inetrc.md"));

    for (Term term : Term.values()) {
      assertThat(reference).containsPattern("`\\{?" + term.spelling() + "[,`]");
      Entry initial = term.defaultEntry();
      if (initial != null) {
        String value = initial.choice().isEmpty() ? "" + initial.number() : initial.choice();
        assertThat(reference)
            .containsPattern("\\| `\\{" + term.spelling() + ",[^|]*\\|[^|]*\\b" + value + "`? \\|");
      }
    }
  }

  @Test
  void realFilesLoad() throws IOException {
    assumeTrue(Files.isDirectory(SAMPLES), "no samples; name a folder with -Dinetrc.samples");

    for (Path file : filesIn(SAMPLES.resolve("inetrc"), ".inetrc")) {
      if (file.toString().contains("placeholder")) {
        assertThatThrownBy(() -> Inetrc.fromFile(file)).hasMessageStartingWith(file + ":11:");
      } else {
        assertThat(Inetrc.fromFile(file).warnings()).isEmpty();
        String printed = etc.load(Inetrc.fromFile(file)).toInetrc(false);
        assertThat(etc.load(printed).toInetrc(false)).isEqualTo(printed);
      }
    }
    for (Path file : filesIn(SAMPLES.resolve("resolv"), ".conf")) {
      assertThat(etc.load(Inetrc.fromArgument("resolv_conf=" + file)).lines())
          .anyMatch(
              line -> line.term().equals("nameserver") && line.origin().startsWith(file + ":"));
    }
    for (Path file : filesIn(SAMPLES.resolve("hosts"), ".hosts")) {
      Hosts hosts = etc.load(Inetrc.fromArgument("hosts_file=" + file)).hosts();
      assertThat(Stream.of("127.0.0.1", "127.0.0.2"))
          .anyMatch(address -> hosts.reverse(ip(address)) != null);
    }
  }
}
