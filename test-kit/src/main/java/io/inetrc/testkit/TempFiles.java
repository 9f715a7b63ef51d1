package io.inetrc.testkit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small files that last as long as this JVM. */
public final class TempFiles {
  private TempFiles() {}

  public static Path write(String prefix, String text) {
    try {
      Path file = Files.createTempFile(prefix + "-", "");
      file.toFile().deleteOnExit();
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
