package io.inetrc.agent.internal.cli.remote;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * Knows the agent's jar by its content, since it works under any name and may have been replaced.
 */
final class AgentJars {
  private static final String AGENT = "io.inetrc.agent.Agent";

  // The sizes spare us from opening most of what a JVM holds.
  private static final long SMALLEST = 500_000;
  private static final long LARGEST = 50_000_000;

  private AgentJars() {}

  /** Returns null unless one of the files is the jar. */
  static @Nullable String versionAmong(List<Path> files) {
    return files.stream()
        .map(file -> versionOf(file.toFile()))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  static @Nullable String versionOf(File file) {
    if (!file.isFile() || file.length() < SMALLEST || file.length() > LARGEST) {
      return null;
    }
    try (JarFile jar = new JarFile(file, false)) {
      boolean holdsAgent = jar.getEntry(AGENT.replace('.', '/') + ".class") != null;
      Manifest manifest = holdsAgent ? jar.getManifest() : null;
      Attributes main = manifest == null ? new Attributes() : manifest.getMainAttributes();
      return AGENT.equals(main.getValue("Premain-Class"))
          ? main.getValue(Attributes.Name.IMPLEMENTATION_VERSION)
          : null;
    } catch (IOException | RuntimeException noJar) {
      return null;
    }
  }
}
