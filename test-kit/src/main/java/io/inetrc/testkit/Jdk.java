package io.inetrc.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A JDK on this machine.
 *
 * @param home its real path
 * @param feature its feature release, such as 17
 */
public record Jdk(Path home, int feature) {
  private static final int BASELINE = 17;
  private static final Pattern FEATURE = Pattern.compile("\"?(?:1\\.)?(\\d+).*");

  /** The one that runs this code. */
  public static Jdk current() {
    return at(Path.of(System.getProperty("java.home"))).orElseThrow();
  }

  /** Every JDK from 17 on, oldest first. A build without the slow tests has only its own. */
  public static List<Jdk> all() {
    return "false".equals(System.getProperty("inetrc.slow")) ? List.of(current()) : from(BASELINE);
  }

  /** Every JDK of this feature release or a later one, oldest first. There may be none. */
  public static List<Jdk> from(int feature) {
    return candidates().stream()
        .flatMap(home -> at(home).stream())
        .filter(jdk -> jdk.feature >= feature)
        .distinct()
        .sorted(Comparator.comparingInt(Jdk::feature).thenComparing(Jdk::home))
        .toList();
  }

  /** The path of a program such as {@code java} or {@code jcmd}. */
  public Path tool(String name) {
    return home.resolve("bin").resolve(name);
  }

  @Override
  public String toString() {
    return "JDK " + feature + " (" + home + ")";
  }

  private static List<Path> candidates() {
    List<Path> homes = new ArrayList<>(List.of(Path.of(System.getProperty("java.home"))));
    Optional.ofNullable(System.getenv("JAVA_HOME")).map(Path::of).ifPresent(homes::add);
    Path user = Path.of(System.getProperty("user.home"));
    homes.addAll(children(Path.of("/usr/lib/jvm")));
    homes.addAll(children(user.resolve(".sdkman/candidates/java")));
    for (Path root : List.of(Path.of("/"), user)) {
      for (Path bundle : children(root.resolve("Library/Java/JavaVirtualMachines"))) {
        homes.add(bundle.resolve("Contents/Home"));
      }
    }
    return homes;
  }

  private static List<Path> children(Path directory) {
    if (!Files.isDirectory(directory)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(directory)) {
      return children.toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Jdk> at(Path home) {
    Path release = home.resolve("release");
    boolean runs =
        Files.isExecutable(home.resolve("bin/java"))
            || Files.isExecutable(home.resolve("bin/java.exe"));
    if (!runs || !Files.isReadable(release)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(release)) {
      Properties properties = new Properties();
      properties.load(in);
      Matcher version = FEATURE.matcher(properties.getProperty("JAVA_VERSION", ""));
      return version.matches()
          ? Optional.of(new Jdk(home.toRealPath(), Integer.parseInt(version.group(1))))
          : Optional.empty();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
