package io.inetrc.internal.settings.syntax;

import io.inetrc.SettingsException;
import io.inetrc.internal.settings.syntax.Value.Kind;
import io.inetrc.internal.settings.text.Source;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Words a syntax error by what its author most likely meant. Loaded only when there is one. */
public final class NearMiss {
  public static final String SINGLE_BACKSLASH =
      "a single backslash begins an escape; in a Windows path write \\\\ or /";

  private static final String CURLY_QUOTES = "\u2018\u2019\u201a\u201c\u201d\u201e\u00ab\u00bb";
  private static final String CURLY = "curly quotes are not quotes here; write straight ones (\")";
  private static final Pattern TERM_LINE = Pattern.compile("(?m)^\\h*+\\{");
  private static final Pattern RESOLV_LINE =
      Pattern.compile("(?m)^(nameserver|search|domain|options)\\h++[^=:\\s]");
  private static final Pattern HOSTS_LINE =
      Pattern.compile("(?m)^(\\d++\\.\\d++\\.\\d++\\.\\d++|\\p{XDigit}*+::[\\w:]*+)\\h++\\w");
  private static final Pattern KEY_VALUE = Pattern.compile("([\\w.]{1,40})\\h*+[=:]\\h*+(.{0,60})");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\w.:*/@-]{1,60}");

  private NearMiss() {}

  static SettingsException noValue(Source source, int at, boolean atTopLevel) {
    SettingsException known = knownMistake(source, at, atTopLevel ? at : -1);
    if (known != null) {
      return known;
    }
    int c = charAt(source, at);
    if (!atTopLevel && (c == '}' || c == ']')) {
      return source.error(at, "expected a value before " + (char) c + "; remove the last comma");
    }
    if (c == '_' || Character.isUpperCase(c)) {
      return source.error(
          at,
          "expected a value, found the variable "
              + word(source, at)
              + "; fill in the placeholder, or write names in quotes and atoms in lower case");
    }
    String expected = atTopLevel ? "a term such as {lookup, [file, dns]}." : "a value";
    boolean unquoted = !atTopLevel && (c == '/' || c == '*' || c == ':');
    return unquoted
        ? needsQuotes(source, at)
        : source.error(at, "expected " + expected + " but " + found(source, at));
  }

  static SettingsException afterTerm(Source source, Value term, int at) {
    SettingsException known = knownMistake(source, at, term.start());
    if (known != null) {
      return known;
    }
    int c = charAt(source, at);
    if (c == '.') {
      return source.error(at, "expected white space after the dot that ends a term");
    }
    if (c == ',' || c == ';') {
      return source.error(at, "expected a dot; terms end with a dot, not with " + (char) c);
    }
    if (c == '}' || c == ']') {
      return source.error(at, "expected a dot; this " + (char) c + " closes nothing");
    }
    return source.error(
        term.end(),
        term.kind() == Kind.ATOM
            ? "expected a dot; a term with a value is written in braces, as {name, Value}."
            : "missing dot; every term ends with one");
  }

  static SettingsException afterItem(Source source, Value item, int at, String closer) {
    SettingsException known = knownMistake(source, at, -1);
    if (known != null) {
      return known;
    }
    int c = charAt(source, at);
    boolean touching = at == item.end();
    boolean bare = item.kind() == Kind.ATOM || item.kind() == Kind.INTEGER;
    boolean goesOn = c == ':' || (c == '.' && Character.isLetterOrDigit(charAt(source, at + 1)));
    if (touching && (goesOn || (c == '-' && item.kind() == Kind.ATOM)) && item.items().isEmpty()) {
      return needsQuotes(source, item.start());
    }
    if (item.kind() == Kind.INTEGER && "*+-/".indexOf(c) >= 0) {
      return source.error(at, "expected a plain number; arithmetic is not worked out");
    }
    if (touching && bare && Character.isLetter(c)) {
      return source.error(at, "expected a plain number, without a unit or a prefix");
    }
    if (Character.isLetterOrDigit(c) || "{[\"'".indexOf(c) >= 0) {
      return source.error(item.end(), "missing comma, or missing " + closer);
    }
    return source.error(
        c < 0 ? item.end() : at, "expected a comma or " + closer + " but " + found(source, at));
  }

  static SettingsException unclosedQuote(Source source, int start, int end) {
    for (int at = start; at < end; at++) {
      if (CURLY_QUOTES.indexOf(charAt(source, at)) >= 0) {
        return source.error(at, CURLY);
      }
    }
    return source.error(start, "this quote is not closed on its line; add the closing one");
  }

  static SettingsException badEscape(Source source, int at) {
    return source.error(at, "expected an escape such as \\x41 or \\x{41}; " + SINGLE_BACKSLASH);
  }

  private static @Nullable SettingsException knownMistake(Source source, int at, int termStart) {
    String text = source.text();
    if (!TERM_LINE.matcher(text).find()) {
      Matcher resolv = RESOLV_LINE.matcher(text);
      if (resolv.find()) {
        return source.error(
            resolv.start(),
            "this looks like a resolv.conf; name it in an inetrc, as {resolv_conf, \"PATH\"}.");
      }
      Matcher hosts = HOSTS_LINE.matcher(text);
      if (hosts.find()) {
        return source.error(
            hosts.start(),
            "this looks like a hosts file; name it in an inetrc, as {hosts_file, \"PATH\"}.");
      }
    }
    int c = charAt(source, at);
    if (CURLY_QUOTES.indexOf(c) >= 0) {
      return source.error(at, CURLY);
    }
    if (text.startsWith("...", at)) {
      return source.error(at, "Erlang's shell cut this short; print it with rp(inet:get_rc()).");
    }
    if (c == '#' || text.startsWith("//", at) || text.startsWith("/*", at)) {
      return source.error(at, "comments begin with %, not with " + (c == '#' ? "#" : "a slash"));
    }
    Matcher pair = KEY_VALUE.matcher(text).region(Math.max(termStart, 0), text.length());
    if (termStart >= 0 && pair.lookingAt()) {
      String term = "{" + pair.group(1) + ", " + pair.group(2).strip() + "}.";
      return source.error(termStart, "a file holds terms, not key=value lines; write " + term);
    }
    return null;
  }

  private static SettingsException needsQuotes(Source source, int at) {
    return source.error(
        at, "names, paths and addresses need quotes; write \"" + word(source, at) + '"');
  }

  private static String word(Source source, int at) {
    Matcher word = WORD.matcher(source.text()).region(at, source.text().length());
    return word.lookingAt() ? word.group() : "";
  }

  private static String found(Source source, int at) {
    int c = charAt(source, at);
    return c < 0 ? "the text ends here" : "found '" + Character.toString(c) + "'";
  }

  private static int charAt(Source source, int at) {
    return at < source.text().length() ? source.text().codePointAt(at) : -1;
  }
}
