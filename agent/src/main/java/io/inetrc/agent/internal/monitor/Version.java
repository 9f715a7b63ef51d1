package io.inetrc.agent.internal.monitor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The version of this jar. Classes of the isolated loader have no manifest to ask. */
public final class Version {
  private Version() {}

  public static String get() {
    try (InputStream in = Version.class.getClassLoader().getResourceAsStream("version.txt")) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
