package io.inetrc.internal.settings;

import io.inetrc.internal.settings.text.TextFile;
import io.inetrc.internal.support.Printable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last good text of one file, which follows the file once that has come to rest. */
final class WatchedFile {
  /** In place of a limit: a large file is left on disk. */
  static final int ANY_SIZE = 0;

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

  /** For a text that is held, the first is left to the first look, to spare the first lookup. */
  private @Nullable Stamp stamp;

  private WatchedFile(String path, int limitMib, TextFile content, boolean mayBecomeEmpty) {
    this.path = path;
    this.limitMib = limitMib;
    this.mayBecomeEmpty = mayBecomeEmpty;
    this.good = content;
    this.seen = content;
    this.stamp = content.isOnDisk() ? Stamp.of(path) : null;
  }

  static WatchedFile ofInetrc(String path, String text) {
    return new WatchedFile(path, Inetrc.LIMIT_MIB, TextFile.of(text), false);
  }

  static WatchedFile ofSystem(String path, int limitMib) {
    return new WatchedFile(path, limitMib, read(path, limitMib), true);
  }

  private static TextFile read(String path, int limitMib) {
    return limitMib == ANY_SIZE ? TextFile.readIfSmall(path) : TextFile.read(path, limitMib);
  }

  TextFile content() {
    return good;
  }

  /** Returns whether the file has come to rest with a text to use. */
  boolean poll(List<String> warnings) {
    look();
    if (pollsSeen == POLLS_TO_STAY_EMPTY || ++pollsSeen < POLLS_TO_REST || seen.isSameAs(good)) {
      return false;
    }
    boolean staysEmpty =
        seen.problem() == null && mayBecomeEmpty && pollsSeen == POLLS_TO_STAY_EMPTY;
    // Of a file that was left on disk there is no last good text to keep.
    if (isUsable() || staysEmpty || good.isOnDisk()) {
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
    if (seen.isSameAs(good) || !isUsable()) {
      return false;
    }
    good = seen;
    return true;
  }

  /** Returns why the file, which has come to rest, is not in force, or null. */
  @Nullable String problem() {
    return pollsSeen < POLLS_TO_REST || seen.isSameAs(good) ? null : trouble();
  }

  private void look() {
    Stamp now = Stamp.of(path);
    // A failure to read, as for want of descriptors, can pass without the file changing.
    boolean unchanged =
        stamp != null
            && seen.problem() == null
            && (seen.isOnDisk() ? stamp.isSameAs(now) : stamp.holdsAt(now));
    if (!unchanged) {
      TextFile read = read(path, limitMib);
      if (!read.isSameAs(seen)) {
        seen = read;
        pollsSeen = 0;
      }
      stamp = now;
    }
  }

  private boolean isUsable() {
    return seen.problem() == null && (!isEmpty(seen) || isEmpty(good));
  }

  private static boolean isEmpty(TextFile file) {
    return !file.isOnDisk() && file.text().isBlank();
  }

  private String trouble() {
    String what = seen.problem() != null ? seen.problem() : "the file is empty";
    String until =
        mayBecomeEmpty ? " unless it stays so" : " (for the defaults, leave a % comment in it)";
    return Printable.of(path + ": " + what + "; " + KEPT + (seen.problem() != null ? "" : until));
  }
}
