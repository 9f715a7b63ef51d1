package io.inetrc.internal.settings.text;

import io.inetrc.SettingsException;
import io.inetrc.internal.support.Printable;
import java.util.ArrayList;
import java.util.List;

/** A text being read, which turns offsets into places and collects the warnings about them. */
public final class Source {
  private static final int MAX_WARNINGS = 100;
  private static final int SHOWN_EITHER_SIDE = 80;
  private static final int MAX_QUOTED = 60;

  private final String name;
  private final String text;
  private final List<String> warnings = new ArrayList<>();

  // Places are asked for in rising order, so counting on from the last one is linear in all.
  private int counted;
  private int line = 1;
  private int lineStart;

  private int lastErrorOffset;

  public Source(String name, String text) {
    this.name = name;
    this.text = text;
  }

  public String text() {
    return text;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Returns {@code path:line}. */
  public String origin(int offset) {
    for (; counted > offset; counted--) {
      if (text.charAt(counted - 1) == '\n') {
        line--;
        lineStart = text.lastIndexOf('\n', counted - 2) + 1;
      }
    }
    for (; counted < offset; counted++) {
      if (text.charAt(counted) == '\n') {
        line++;
        lineStart = counted + 1;
      }
    }
    return name + ':' + line;
  }

  /** Returns the start of a stretch of the text, short enough for a message. */
  public String excerpt(int start, int end) {
    int lineEnd = text.indexOf('\n', start);
    int cut = Math.min(Math.min(end, start + MAX_QUOTED), lineEnd < 0 ? end : lineEnd);
    return text.substring(start, cut) + (cut < end ? "..." : "");
  }

  public boolean takesWarnings() {
    return warnings.size() <= MAX_WARNINGS;
  }

  public void warn(int offset, String what) {
    if (takesWarnings()) {
      boolean last = warnings.size() == MAX_WARNINGS;
      warnings.add(located(offset, last ? "further warnings are left out" : what));
    }
  }

  public int lastErrorOffset() {
    return lastErrorOffset;
  }

  public SettingsException error(int offset, String what) {
    lastErrorOffset = offset;
    String message = located(offset, what);
    if (text.isEmpty()) {
      return new SettingsException(message);
    }
    int lineEnd = text.indexOf('\n', offset);
    lineEnd = lineEnd < 0 ? text.length() : lineEnd;
    int from = Math.max(lineStart, offset - SHOWN_EITHER_SIDE);
    int to = Math.min(lineEnd, offset + SHOWN_EITHER_SIDE);
    String before = (from > lineStart ? "..." : "") + shown(from, offset);
    String after = shown(offset, to) + (to < lineEnd ? "..." : "");
    String caret = " ".repeat(before.codePointCount(0, before.length())) + '^';
    return new SettingsException(message + "\n  " + before + after + "\n  " + caret);
  }

  private String shown(int from, int to) {
    return Printable.of(text.substring(from, to).replace('\t', ' '));
  }

  private String located(int offset, String what) {
    String origin = origin(offset);
    return Printable.of(origin + ':' + (text.codePointCount(lineStart, offset) + 1) + ": " + what);
  }
}
