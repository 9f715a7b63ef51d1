package io.inetrc.it.clients;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Class paths for forked applications. */
public final class Libraries {
  private Libraries() {}

  /** The entries of the tests' own class path whose file names match. */
  public static Path[] ofTests(Predicate<String> fileName) {
    return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(entry -> fileName.test(entry.getFileName().toString()))
        .toArray(Path[]::new);
  }

  public static Path[] all() {
    return ofTests(name -> true);
  }

  public static Path[] allButNetty() {
    return ofTests(name -> !name.startsWith("netty-"));
  }

  /** What Netty 4.2's DNS resolver needs. */
  public static Path[] nettyResolver() {
    String modules =
        "common|buffer|resolver|resolver-dns|transport|codec-base|codec-dns|handler"
            + "|transport-native-unix-common";
    return ofTests(name -> name.matches("netty-(" + modules + ")-\\d.*"));
  }

  /** A set of jars that the build has copied. */
  public static Path[] copied(String set) {
    try (Stream<Path> jars = Files.list(Path.of(System.getProperty("inetrc.libraries"), set))) {
      return jars.sorted().toArray(Path[]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
