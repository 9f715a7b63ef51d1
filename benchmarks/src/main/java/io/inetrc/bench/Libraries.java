package io.inetrc.bench;

import io.inetrc.testkit.Jvm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.StreamSupport;

/** The jars that the build leaves beside this module's classes. */
final class Libraries {
  private Libraries() {}

  static Path[] named(String glob) {
    Path directory = Jvm.locationOf(Libraries.class).resolveSibling("lib");
    try (DirectoryStream<Path> jars = Files.newDirectoryStream(directory, glob + ".jar")) {
      return StreamSupport.stream(jars.spliterator(), false).sorted().toArray(Path[]::new);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
