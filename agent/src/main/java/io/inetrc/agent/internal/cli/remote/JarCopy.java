package io.inetrc.agent.internal.cli.remote;

import static java.nio.file.StandardOpenOption.CREATE_NEW;

import io.inetrc.agent.internal.control.Wire;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/**
 * Copies this jar to where another JVM can read it, whatever its user or container. The JVM appends
 * the copy to its class path, so the copy lacks the provider, which would then start unasked.
 */
final class JarCopy {
  private JarCopy() {}

  static Path makeFor(Target target) throws IOException {
    Path directory = target.newWorkDirectory();
    Path copy = directory.resolve("jar");
    try {
      copy(Path.of(System.getProperty("java.class.path")), copy);
      target.handOver(copy);
      return Files.move(copy, target.tmp().resolve(Wire.jarCopyName()));
    } finally {
      Files.deleteIfExists(copy);
      Files.delete(directory);
    }
  }

  private static void copy(Path jar, Path copy) throws IOException {
    try (InputStream file = Files.newInputStream(jar);
        ZipInputStream in = new ZipInputStream(new BufferedInputStream(file));
        ZipOutputStream out =
            new ZipOutputStream(
                new BufferedOutputStream(Files.newOutputStream(copy, CREATE_NEW)))) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        if (!entry.getName().startsWith("META-INF/services/")) {
          out.putNextEntry(new ZipEntry(entry.getName()));
          in.transferTo(out);
        }
      }
    }
  }
}
