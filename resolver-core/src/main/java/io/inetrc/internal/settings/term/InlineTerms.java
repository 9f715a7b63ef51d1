package io.inetrc.internal.settings.term;

import io.inetrc.internal.settings.syntax.Value;
import io.inetrc.internal.settings.syntax.Value.Kind;
import io.inetrc.internal.settings.text.Decoder;
import io.inetrc.internal.settings.text.Source;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads {@code order=shuffle,lookup=[file,dns]}. A shell would eat quotes, so values need none and
 * the term decides what kind each is.
 */
public final class InlineTerms {
  public static final String ORIGIN = "argument";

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

  public static List<Entry> read(Source source, int from) {
    InlineTerms terms = new InlineTerms(source);
    for (Value pair : terms.split(from, source.text().length(), '[', ']')) {
      terms.add(pair);
    }
    return terms.reader.entries;
  }

  /** An inline term that would add to a list replaces the file's part of that list. */
  public static List<Entry> over(List<Entry> written, List<Entry> inline) {
    List<Entry> entries = new ArrayList<>();
    boolean replacesAlternates = has(inline, Term.ALT_NAMESERVER);
    boolean replacesSearch = has(inline, Term.SEARCH) || has(inline, Term.DOMAIN);
    for (Entry entry : written) {
      boolean replaced =
          (replacesAlternates && entry.term() == Term.ALT_NAMESERVER)
              || (replacesSearch && entry.term() == Term.DOMAIN);
      if (!replaced) {
        entries.add(entry);
      }
    }
    if (has(inline, Term.NAMESERVER)) {
      entries.add(Entry.ofTexts(Term.REPLACE_NS, List.of(), ORIGIN));
    }
    if (replacesSearch) {
      entries.add(Entry.ofTexts(Term.CLEAR_SEARCH, List.of(), ORIGIN));
    }
    entries.addAll(inline);
    return entries;
  }

  private static boolean has(List<Entry> entries, Term term) {
    for (Entry entry : entries) {
      if (entry.term() == term) {
        return true;
      }
    }
    return false;
  }

  private void add(Value pair) {
    int equals = pair.text().indexOf('=');
    if (equals <= 0) {
      throw source.error(
          pair.start(),
          "expected name=value, such as order=shuffle or lookup=[file,dns]; a path goes first");
    }
    Value name = trimmed(pair.start(), pair.start() + equals);
    if (AgentArgument.namesFile(name.text())) {
      source.warn(name.start(), name.text() + "= is ignored; name one file, by its path");
      return;
    }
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
