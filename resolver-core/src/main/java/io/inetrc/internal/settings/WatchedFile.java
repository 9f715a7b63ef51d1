package io.inetrc.internal.settings;

import io.inetrc.internal.settings.text.TextFile;
import io.inetrc.internal.support.Printable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The last good text of one file, which follows the file once that has come to rest. */
final class WatchedFile {
  static final String KEPT = "the last good settings stay in force";

  /** A text seen on this many polls in a row is taken to be fully written. */
  private static final int POLLS_TO_REST = 2;

  /** A writer that truncates first leaves a file empty for a while; this is longer. */
  private static final int POLLS_TO_STAY_EMPTY = 4;

  private final String path;
  private final int limitMib;
  private final boolean mayBecomeEmpty;

  private TextFile good;
  private TextFile seen;
  private int pollsSeen = POLLS_TO_STAY_EMPTY;

  /** The first is left to the first look, which keeps its classes out of the first lookup. */
  private @Nullable Stamp stamp;

  private WatchedFile(String path, int limitMib, TextFile content, boolean mayBecomeEmpty) {
    this.path = path;
    this.limitMib = limitMib;
    this.mayBecomeEmpty = mayBecomeEmpty;
    this.good = content;
    this.seen = content;
  }

  static WatchedFile ofInetrc(String path, String text) {
    return new WatchedFile(path, Inetrc.LIMIT_MIB, new TextFile(text, null), false);
  }

  static WatchedFile ofSystem(String path, int limitMib) {
    return new WatchedFile(path, limitMib, TextFile.read(path, limitMib), true);
  }

  TextFile content() {
    return good;
  }

  /** Returns whether the file has come to rest with a text to use. */
  boolean poll(List<String> warnings) {
    look();
    if (pollsSeen == POLLS_TO_STAY_EMPTY || ++pollsSeen < POLLS_TO_REST || same(seen, good)) {
      return false;
    }
    if (isUsable()
        || (seen.problem() == null && mayBecomeEmpty && pollsSeen == POLLS_TO_STAY_EMPTY)) {
      good = seen;
      return true;
    }
    if (pollsSeen == POLLS_TO_REST) {
      warnings.add(trouble());
    }
    return false;
  }

  /** Takes up a new text without waiting for it to rest, and returns whether there was one. */
  boolean pollNow() {
    look();
    if (same(seen, good) || !isUsable()) {
      return false;
    }
    good = seen;
    return true;
  }

  /** Returns why the file, which has come to rest, is not in force, or null. */
  @Nullable String problem() {
    return pollsSeen < POLLS_TO_REST || same(seen, good) ? null : trouble();
  }

  private void look() {
    Stamp now = Stamp.of(path);
    // A failure to read, as for want of descriptors, can pass without the file changing.
    if (stamp == null || !stamp.holdsAt(now) || seen.problem() != null) {
      TextFile read = TextFile.read(path, limitMib);
      if (!same(read, seen)) {
        seen = read;
        pollsSeen = 0;
      }
      stamp = now;
    }
  }

  private boolean isUsable() {
    return seen.problem() == null && (!seen.text().isBlank() || good.text().isBlank());
  }

  private String trouble() {
    String what = seen.problem() != null ? seen.problem() : "the file is empty";
    String until =
        mayBecomeEmpty ? " unless it stays so" : " (for the defaults, leave a % comment in it)";
    return Printable.of(path + ": " + what + "; " + KEPT + (seen.problem() != null ? "" : until));
  }

  private static boolean same(TextFile one, TextFile other) {
    return one.text().equals(other.text()) && Objects.equals(one.problem(), other.problem());
  }
}
