package io.inetrc.internal.settings.term;

import io.inetrc.internal.settings.syntax.Value;
import io.inetrc.internal.settings.syntax.Value.Kind;
import io.inetrc.internal.settings.text.Decoder;
import io.inetrc.internal.settings.text.Source;
import java.io.File;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads {@code order=shuffle,lookup=[file,dns]}. A shell would eat quotes, so values need none and
 * the term decides what kind each is.
 */
public final class InlineTerms {
  public static final String ORIGIN = "argument";

  private static final int MAX_PATH = 4096;

  /** Enough for {@code {linger,{true,5}}}. */
  private static final int OPTION_DEPTH = 2;

  private final Source source;
  private final String text;
  private final TermReader reader;

  private InlineTerms(Source source) {
    this.source = source;
    this.text = source.text();
    this.reader = new TermReader(source);
  }

  /** Returns how much of an agent's argument is a path. A file that exists settles any doubt. */
  public static int pathLength(String argument) {
    for (int end = Math.min(argument.length(), MAX_PATH);
        end > 0;
        end = argument.lastIndexOf(',', end - 1)) {
      if (new File(argument.substring(0, end)).exists()) {
        return end;
      }
    }
    if (isPair(argument, 0) && !beginsWithDirectory(argument)) {
      return 0;
    }
    int comma = argument.indexOf(',');
    while (comma >= 0 && !isPair(argument, comma + 1)) {
      comma = argument.indexOf(',', comma + 1);
    }
    return comma < 0 ? argument.length() : comma;
  }

  /** Tells env=prod/inetrc, a file that is missing, from an unknown term that would only warn. */
  private static boolean beginsWithDirectory(String argument) {
    int comma = argument.indexOf(',');
    String first = comma < 0 ? argument : argument.substring(0, comma);
    return (first.contains("/") || first.contains("\\"))
        && Term.spelled(first.substring(0, first.indexOf('=')).strip()) == null;
  }

  private static boolean isPair(String text, int from) {
    for (int at = from; at < text.length(); at++) {
      char c = text.charAt(at);
      if (!Character.isLetterOrDigit(c) && c != '_' && c != '-' && c != ' ') {
        return c == '=';
      }
    }
    return false;
  }

  public static List<Entry> read(Source source, int from) {
    InlineTerms terms = new InlineTerms(source);
    for (Value pair : terms.split(from, source.text().length(), '[', ']')) {
      terms.add(pair);
    }
    return terms.reader.entries;
  }

  private void add(Value pair) {
    int equals = pair.text().indexOf('=');
    if (equals <= 0) {
      throw source.error(
          pair.start(),
          "expected name=value, such as order=shuffle or lookup=[file,dns]; a path goes first");
    }
    Value name = trimmed(pair.start(), pair.start() + equals);
    Term term = reader.known(name);
    if (term == null) {
      return;
    }
    if (term.requiredArguments() != 1) {
      throw source.error(
          name.start(),
          "only terms with one value can be given inline; put " + term.usage() + " in a file");
    }
    Argument argument = term.arguments.get(term.arguments.get(0).isOptional() ? 1 : 0);
    Value value = typed(trimmed(pair.start() + equals + 1, pair.end()), argument);
    reader.add(term, List.of(value), name.start(), ORIGIN);
  }

  private Value typed(Value word, Argument argument) {
    if (argument.isList() || argument == Argument.OPTIONS) {
      int bracket = word.text().startsWith("[") && word.text().endsWith("]") ? 1 : 0;
      int from = word.start() + bracket;
      int to = word.end() - bracket;
      List<Value> items = argument.isList() ? split(from, to, '[', ']') : options(from, to, 0);
      return Value.ofItems(Kind.LIST, items, word.start(), word.end());
    }
    return argument.isNumber() ? numberOr(word) : word;
  }

  /** Reads {@code {nodelay,true}}, and {@code nodelay=true}, whose braces no shell can expand. */
  private List<Value> options(int from, int to, int depth) {
    List<Value> values = new ArrayList<>();
    for (Value word : split(from, to, '{', '}')) {
      int start = word.start();
      int end = word.end();
      int equals = word.text().indexOf('=');
      List<Value> parts = new ArrayList<>();
      if (depth < OPTION_DEPTH && word.text().startsWith("{") && word.text().endsWith("}")) {
        parts.addAll(options(start + 1, end - 1, depth + 1));
      } else if (depth == 0 && equals > 0) {
        parts.addAll(options(start, start + equals, 1));
        parts.addAll(options(start + equals + 1, end, 1));
      }
      values.add(
          parts.isEmpty()
              ? numberOr(Value.ofText(Kind.ATOM, word.text(), start, end))
              : Value.ofItems(Kind.TUPLE, parts, start, end));
    }
    return values;
  }

  private static Value numberOr(Value word) {
    try {
      return Value.ofNumber(Long.parseLong(word.text()), word.start(), word.end());
    } catch (NumberFormatException notANumber) {
      return word;
    }
  }

  /** Splits at the commas outside brackets, and leaves out empty pieces. */
  private List<Value> split(int from, int to, char opening, char closing) {
    List<Value> pieces = new ArrayList<>();
    boolean inBrackets = false;
    int start = from;
    for (int at = from; at <= to; at++) {
      if (at == to || (text.charAt(at) == ',' && !inBrackets)) {
        Value piece = trimmed(start, at);
        if (!piece.text().isEmpty()) {
          pieces.add(piece);
        }
        start = at + 1;
      } else if (text.charAt(at) == opening || text.charAt(at) == closing) {
        inBrackets = text.charAt(at) == opening;
      }
    }
    return pieces;
  }

  private Value trimmed(int from, int to) {
    int start = from;
    int end = to;
    while (start < end && Decoder.isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && Decoder.isSpace(text.charAt(end - 1))) {
      end--;
    }
    if (end - start >= 2 && text.charAt(start) == '"' && text.indexOf('"', start + 1) == end - 1) {
      start++;
      end--;
    }
    return Value.ofText(Kind.STRING, text.substring(start, end), start, end);
  }
}
