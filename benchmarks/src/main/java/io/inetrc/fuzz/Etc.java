package io.inetrc.fuzz;

import io.inetrc.internal.settings.Hosts;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.settings.SettingsWatcher;
import io.inetrc.internal.settings.SystemDefaults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The working directory in the role of /etc, and what must hold for any settings read from it. */
final class Etc {
  /** Text without a character that could forge a line or steer a terminal. */
  static final String PRINTABLE = "[^\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]+";

  private static final Pattern ONE_LINE = Pattern.compile(PRINTABLE);
  private static final List<String> NAMES = List.of("db", "a.test", "x.a.test", "other.example");

  private Etc() {}

  static Path write(String name, byte[] content) throws IOException {
    // Overwriting would make some file systems wait for the disk.
    Files.deleteIfExists(Path.of(name));
    return Files.write(Path.of(name), content);
  }

  static Settings load(Inetrc inetrc) {
    return new SettingsWatcher(inetrc, SystemDefaults.ofEtc(".")).current();
  }

  /** Whatever is shown to the user is printable, and the printed settings read back equal. */
  static void check(Settings settings) {
    for (List<String> messages : List.of(settings.warnings(), settings.notes())) {
      messages.forEach(line -> require(ONE_LINE.matcher(line).matches(), "unprintable: " + line));
    }
    String printed = settings.toInetrc(true);
    printed.lines().forEach(line -> require(ONE_LINE.matcher(line).matches(), "prints " + line));
    Settings again = load(Inetrc.fromText(printed));
    require(
        meaning(again).equals(meaning(settings)),
        printed + "reads back as\n" + again.toInetrc(true));
  }

  private static List<Object> meaning(Settings settings) {
    List<Object> meaning = new ArrayList<>(List.of(settings.lookup(), settings.dns()));
    Inetrc inetrc = settings.inetrc();
    meaning.addAll(List.of(settings.cacheSize(), settings.cacheRefreshMillis(), settings.inet6()));
    meaning.addAll(List.of(settings.negativeTtl(), settings.serveStale(), settings.prefetch()));
    meaning.addAll(
        List.of(inetrc.log(), inetrc.netty(), inetrc.jmx(), inetrc.avoidFailedSeconds()));
    for (String name : NAMES) {
      Hosts.Match match = settings.hosts().find(name);
      meaning.add(match == null ? List.of() : match.addresses());
      meaning.add(List.of(settings.order(name), settings.minTtl(name), settings.maxTtl(name)));
    }
    return meaning;
  }

  static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new AssertionError(otherwise);
    }
  }
}
