package io.inetrc.internal.settings.syntax;

import io.inetrc.internal.settings.syntax.Value.Kind;
import io.inetrc.internal.settings.text.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads literal terms, each closed by a dot. The last may lack it. */
public final class Parser {
  private static final int MAX_DEPTH = 32;

  private final Source source;
  private final Scanner scanner;

  public Parser(Source source) {
    this.source = source;
    this.scanner = new Scanner(source);
  }

  public int offset() {
    return scanner.offset();
  }

  /** Returns where the next term begins. */
  public int nextOffset() {
    scanner.next();
    return scanner.offset();
  }

  /** Returns null after the last term. */
  public @Nullable Value nextTerm() {
    if (scanner.next() < 0) {
      return null;
    }
    Value term = value(0);
    if (!scanner.takeClosingDot() && scanner.next() >= 0) {
      throw NearMiss.afterTerm(source, term, scanner.offset());
    }
    return term;
  }

  private Value value(int depth) {
    int c = scanner.next();
    int start = scanner.offset();
    if (depth > MAX_DEPTH) {
      throw source.error(start, "terms nest deeper than the limit of " + MAX_DEPTH);
    }
    if (c == '"') {
      return scanner.string();
    }
    if (c == '\'' || (c >= 0 && Character.isLetter(c) && Character.isLowerCase(c))) {
      return scanner.atom();
    }
    if (c >= '0' && c <= '9') {
      return scanner.number();
    }
    if (c == '$') {
      return scanner.character();
    }
    if (scanner.take("-") || scanner.take("+")) {
      return signed(c == '-' ? -1 : 1, start, depth);
    }
    if (scanner.take("(")) {
      Value inner = value(depth + 1);
      close(")", List.of(inner));
      return inner;
    }
    if (scanner.take("{")) {
      return enclosed(Kind.TUPLE, "}", start, depth);
    }
    if (scanner.take("[")) {
      return enclosed(Kind.LIST, "]", start, depth);
    }
    if (scanner.take("<<")) {
      return enclosed(Kind.OTHER, ">>", start, depth);
    }
    throw NearMiss.noValue(source, start, depth == 0);
  }

  private Value signed(int sign, int start, int depth) {
    Value number = value(depth + 1);
    return number.kind() == Kind.INTEGER
        ? Value.ofNumber(sign * number.number(), start, number.end())
        : Value.ofText(Kind.OTHER, "", start, number.end());
  }

  private Value enclosed(Kind kind, String closer, int start, int depth) {
    List<Value> items = new ArrayList<>();
    boolean proper = true;
    if (!scanner.take(closer)) {
      do {
        items.add(value(depth + 1));
      } while (scanner.take(","));
      if (kind == Kind.LIST && scanner.take("|")) {
        proper = appendTail(items, value(depth + 1));
      }
      close(closer, items);
    }
    return Value.ofItems(proper ? kind : Kind.OTHER, items, start, scanner.offset());
  }

  private static boolean appendTail(List<Value> items, Value tail) {
    if (tail.kind() == Kind.STRING) {
      String text = tail.text();
      for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
        items.add(Value.ofNumber(text.codePointAt(i), tail.start(), tail.end()));
      }
      return true;
    }
    items.addAll(tail.items());
    return tail.kind() == Kind.LIST;
  }

  private void close(String closer, List<Value> items) {
    if (!scanner.take(closer)) {
      throw NearMiss.afterItem(source, items.get(items.size() - 1), scanner.offset(), closer);
    }
  }
}
