package io.inetrc.testkit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** For tests that need more than a JDK: they are skipped aloud, or fail where skips are barred. */
public final class Prerequisites {
  /** With this environment variable set, a missing prerequisite fails the test. */
  private static final String NO_SKIPS = "INETRC_NO_SKIPS";

  private Prerequisites() {}

  /** Prints and returns the reason, for {@code ifPresent(Assumptions::abort)}. */
  public static Optional<String> skip(String reason) {
    if (System.getenv(NO_SKIPS) != null) {
      throw new AssertionError(reason + ", and " + NO_SKIPS + " forbids skipping");
    }
    System.err.println("SKIPPED: " + reason);
    return Optional.of(reason);
  }

  /** As {@link #skip}, if one of the programs is missing. */
  public static Optional<String> skipWithout(String... programs) {
    return Arrays.stream(programs)
        .filter(program -> find(program).isEmpty())
        .findFirst()
        .flatMap(program -> skip(program + " is not installed"));
  }

  /** The program's path: on the PATH, or in an sbin directory, which users' PATHs often lack. */
  public static String program(String name) {
    return find(name).orElseThrow(() -> new AssertionError(name + " is not installed")).toString();
  }

  private static Optional<Path> find(String program) {
    String[] path = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1);
    return Stream.concat(Arrays.stream(path), Stream.of("/usr/sbin", "/sbin"))
        .filter(directory -> !directory.isEmpty())
        .map(directory -> Path.of(directory, program))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }
}
