package io.inetrc.internal.settings.syntax;

import java.util.List;

/**
 * An Erlang term, and where in the text it stands.
 *
 * @param text of an atom or a string
 * @param number of an integer; one too large for a long is the largest long. Of strings that were
 *     joined, where the second begins
 * @param items of a tuple or a list
 */
public record Value(Kind kind, String text, long number, List<Value> items, int start, int end) {
  /** OTHER is what parses but suits no term: a float, a binary or an improper list. */
  public enum Kind {
    ATOM,
    STRING,
    INTEGER,
    TUPLE,
    LIST,
    OTHER
  }

  /** Whether it was written as several strings with nothing between them. */
  public boolean isJoined() {
    return kind == Kind.STRING && number > 0;
  }

  public static Value ofText(Kind kind, String text, int start, int end) {
    return new Value(kind, text, 0, List.of(), start, end);
  }

  public static Value ofNumber(long number, int start, int end) {
    return new Value(Kind.INTEGER, "", number, List.of(), start, end);
  }

  public static Value ofItems(Kind kind, List<Value> items, int start, int end) {
    return new Value(kind, "", 0, items, start, end);
  }
}
