package io.inetrc.internal.settings;

import io.inetrc.internal.settings.text.TextFile;
import io.inetrc.internal.support.Printable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The last good text of one file, which follows the file once that has come to rest. */
final class WatchedFile {
  static final String KEPT = "the last good settings stay in force";

  /** A text seen on this many polls in a row is taken to be fully written. */
  private static final int POLLS_TO_REST = 2;

  /** A writer that truncates first leaves a file empty for a while; this is longer. */
  private static final int POLLS_TO_STAY_EMPTY = 4;

  /** Times may have steps of two seconds, so so long an equal stamp can hide another edit. */
  private static final int POLLS_TO_TRUST_STAMP = 4;

  private final String path;
  private final int limitMib;
  private final boolean mayBecomeEmpty;

  private TextFile good;
  private TextFile seen;
  private int pollsSeen = POLLS_TO_STAY_EMPTY;
  private Map<String, Object> stamp = Map.of();
  private int pollsWithStamp;

  WatchedFile(String path, int limitMib, TextFile content, boolean mayBecomeEmpty) {
    this.path = path;
    this.limitMib = limitMib;
    this.mayBecomeEmpty = mayBecomeEmpty;
    this.good = content;
    this.seen = content;
  }

  TextFile content() {
    return good;
  }

  /** Returns whether the file has come to rest with a text to use. */
  boolean poll(List<String> warnings) {
    TextFile now = stampProvesUnchanged() ? seen : TextFile.read(path, limitMib);
    if (!same(now, seen)) {
      seen = now;
      pollsSeen = 0;
    }
    if (pollsSeen == POLLS_TO_STAY_EMPTY || ++pollsSeen < POLLS_TO_REST || same(seen, good)) {
      return false;
    }
    boolean emptied = seen.text().isBlank() && !good.text().isBlank();
    if (seen.problem() == null
        && (!emptied || (mayBecomeEmpty && pollsSeen == POLLS_TO_STAY_EMPTY))) {
      good = seen;
      return true;
    }
    if (pollsSeen == POLLS_TO_REST) {
      warnings.add(Printable.of(path + ": " + trouble()));
    }
    return false;
  }

  private String trouble() {
    if (seen.problem() != null) {
      return seen.problem() + "; " + KEPT;
    }
    return "the file is empty; "
        + KEPT
        + (mayBecomeEmpty ? " unless it stays so" : " (for the defaults, leave a % comment in it)");
  }

  private boolean stampProvesUnchanged() {
    Map<String, Object> now = readStamp();
    pollsWithStamp = now.equals(stamp) ? Math.min(pollsWithStamp + 1, POLLS_TO_TRUST_STAMP) : 0;
    stamp = now;
    // A failure to read, as for want of descriptors, can pass without the file changing.
    return pollsWithStamp == POLLS_TO_TRUST_STAMP && !now.isEmpty() && seen.problem() == null;
  }

  /** Follows links, so a swapped one shows as another file key. Empty if there is no stamp. */
  private Map<String, Object> readStamp() {
    try {
      Path file = Path.of(path);
      boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      return Files.readAttributes(
          file, (unix ? "unix:ctime," : "") + "size,lastModifiedTime,fileKey");
    } catch (IOException | InvalidPathException | SecurityException e) {
      return Map.of();
    }
  }

  private static boolean same(TextFile one, TextFile other) {
    return one.text().equals(other.text()) && Objects.equals(one.problem(), other.problem());
  }
}
