package io.inetrc.agent.internal.cli.remote;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.inetrc.agent.internal.control.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import org.jspecify.annotations.Nullable;

/**
 * A JVM that is safe to attach to.
 *
 * @param innerPid its id in its own container
 * @param tmp our path to its {@link Wire#directory}
 * @param uid its user, if the system tells
 */
record Target(long pid, long innerPid, Path tmp, @Nullable Integer uid) {

  /** Makes a file of ours the JVM's user's alone. */
  void handOver(Path file) throws IOException {
    if (Files.getFileAttributeView(file, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }
    if (uid != null) {
      Files.setAttribute(file, "unix:uid", uid, NOFOLLOW_LINKS);
    }
  }

  /** Makes a directory in which nobody else sees a file before it is handed over. */
  Path newWorkDirectory() throws IOException {
    return Files.createTempDirectory(tmp, ".inetrc");
  }
}
