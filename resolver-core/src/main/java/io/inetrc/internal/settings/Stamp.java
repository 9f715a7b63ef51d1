package io.inetrc.internal.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;

/** What shows, without reading a file, that it has not changed. */
final class Stamp {
  private static final Stamp NONE = new Stamp(Map.of());

  /** File times may have steps of two seconds, so so long an equal stamp can hide another edit. */
  private static final long COARSEST_STEP_MILLIS = 2000;

  private final Map<String, Object> attributes;
  private final boolean isSettled;

  private Stamp(Map<String, Object> attributes) {
    this.attributes = attributes;
    boolean settled = !attributes.isEmpty();
    for (Object value : attributes.values()) {
      if (value instanceof FileTime time) {
        settled &= Math.abs(System.currentTimeMillis() - time.toMillis()) > COARSEST_STEP_MILLIS;
      }
    }
    this.isSettled = settled;
  }

  /** Follows links, so a swapped one shows as another file key. */
  static Stamp of(String path) {
    try {
      Path file = Path.of(path);
      boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      return new Stamp(
          Files.readAttributes(
              file, (unix ? "unix:ctime," : "") + "size,lastModifiedTime,fileKey"));
    } catch (IOException | InvalidPathException | SecurityException e) {
      return NONE;
    }
  }

  /** Whether what was read just after this stamp was taken is still there at the later one. */
  boolean holdsAt(Stamp later) {
    return isSettled && isSameAs(later);
  }

  boolean isSameAs(Stamp other) {
    return attributes.equals(other.attributes);
  }
}
