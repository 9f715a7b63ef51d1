package io.inetrc.internal.settings.syntax;

import io.inetrc.internal.settings.syntax.Value.Kind;
import io.inetrc.internal.settings.text.Decoder;
import io.inetrc.internal.settings.text.Source;
import java.util.List;

/** Moves through the text, reading atoms, numbers and strings. */
final class Scanner {
  private static final int MAX_NUMBER_LENGTH = 100;
  private static final String ESCAPE_LETTERS = "bdefnrstv";
  private static final String ESCAPED = "\b\177\033\f\n\r \t\013";

  private final Source source;
  private final String text;
  private int at;

  Scanner(Source source) {
    this.source = source;
    this.text = source.text();
  }

  int offset() {
    return at;
  }

  /** Skips white space and comments, and returns the next character, or -1 at the end. */
  int next() {
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '%') {
        int lineEnd = text.indexOf('\n', at);
        at = (lineEnd < 0 ? text.length() : lineEnd) - 1;
      } else if (!Decoder.isSpace(c)) {
        return c;
      }
    }
    return -1;
  }

  boolean take(String token) {
    next();
    boolean found = text.startsWith(token, at);
    at += found ? token.length() : 0;
    return found;
  }

  /** A dot inside a word, as in a name or an address, closes no term. */
  boolean takeClosingDot() {
    return next() == '.' && !Character.isLetterOrDigit(peek(1)) && take(".");
  }

  Value atom() {
    int start = at;
    if (peek(0) == '\'') {
      String name = quoted();
      return Value.ofText(Kind.ATOM, name, start, at);
    }
    while (Character.isLetterOrDigit(peek(0)) || peek(0) == '_' || peek(0) == '@') {
      at++;
    }
    return Value.ofText(Kind.ATOM, text.substring(start, at), start, at);
  }

  /** Reads a string and all that stand right after it. */
  Value string() {
    int start = at;
    int end;
    StringBuilder joined = new StringBuilder();
    int seam = 0;
    do {
      seam = seam == 0 && at > start ? at : seam;
      joined.append(quoted());
      end = at;
    } while (next() == '"');
    return new Value(Kind.STRING, joined.toString(), seam, List.of(), start, end);
  }

  Value character() {
    int start = at++;
    int code = codePoint();
    return Value.ofNumber(code, start, at);
  }

  Value number() {
    int start = at;
    long number = digits(10, start);
    if (peek(0) == '#') {
      at++;
      if (number < 2 || number > 36) {
        throw source.error(start, "expected a base from 2 to 36 before the #");
      }
      number = digits((int) number, start);
    } else if (peek(0) == '.' && digit(peek(1), 10) >= 0) {
      skipFraction(start);
      return Value.ofText(Kind.OTHER, "", start, at);
    }
    return Value.ofNumber(number, start, at);
  }

  private void skipFraction(int start) {
    at++;
    digits(10, start);
    if (peek(0) == 'e' || peek(0) == 'E') {
      at += peek(1) == '-' || peek(1) == '+' ? 2 : 1;
      digits(10, start);
    }
  }

  private long digits(int base, int start) {
    if (digit(peek(0), base) < 0) {
      throw source.error(at, "expected a digit of base " + base);
    }
    long number = 0;
    for (int digit; (digit = digit(peek(0), base)) >= 0; ) {
      number = number > (Long.MAX_VALUE - digit) / base ? Long.MAX_VALUE : number * base + digit;
      at += peek(1) == '_' && digit(peek(2), base) >= 0 ? 2 : 1;
      if (at - start > MAX_NUMBER_LENGTH) {
        throw source.error(
            start, "this number is longer than the limit of " + MAX_NUMBER_LENGTH + " characters");
      }
    }
    return number;
  }

  /**
   * Unlike Erlang's, it ends with its line: no value spans two, and the fault is found in place.
   */
  private String quoted() {
    int start = at;
    char quote = text.charAt(at++);
    if (Character.isLetter(peek(0)) && peek(1) == ':' && peek(2) == '\\' && peek(3) != '\\') {
      throw source.error(at + 2, NearMiss.SINGLE_BACKSLASH);
    }
    StringBuilder content = new StringBuilder();
    while (peek(0) != quote) {
      if (at == text.length() || peek(0) == '\n') {
        throw NearMiss.unclosedQuote(source, start, at);
      }
      content.appendCodePoint(codePoint());
    }
    at++;
    return content.toString();
  }

  private int codePoint() {
    int start = at;
    int c = rawCodePoint();
    if (c != '\\') {
      return c;
    }
    if (digit(peek(0), 8) >= 0) {
      return code(8, 1, 3, start);
    }
    c = rawCodePoint();
    if (c == '^') {
      return rawCodePoint() & 31;
    }
    if (c == 'x') {
      return hexEscape(start);
    }
    int letter = ESCAPE_LETTERS.indexOf(c);
    return letter < 0 ? c : ESCAPED.charAt(letter);
  }

  private int hexEscape(int start) {
    if (peek(0) != '{') {
      return code(16, 2, 2, start);
    }
    at++;
    int code = code(16, 1, 7, start);
    if (rawCodePoint() != '}' || !isCharacter(code)) {
      throw NearMiss.badEscape(source, start);
    }
    return code;
  }

  private int code(int base, int fewestDigits, int mostDigits, int start) {
    int code = 0;
    int count = 0;
    for (; count < mostDigits && digit(peek(0), base) >= 0; count++) {
      code = code * base + digit(text.charAt(at++), base);
    }
    if (count < fewestDigits) {
      throw NearMiss.badEscape(source, start);
    }
    return code;
  }

  private int rawCodePoint() {
    if (at == text.length()) {
      throw source.error(at, "expected a character, but the text ends here");
    }
    int c = text.codePointAt(at);
    at += Character.charCount(c);
    return c;
  }

  private char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : 0;
  }

  private static int digit(char c, int base) {
    return c < 0x80 ? Character.digit(c, base) : -1;
  }

  private static boolean isCharacter(int code) {
    return Character.isValidCodePoint(code) && Character.getType(code) != Character.SURROGATE;
  }
}
