package io.inetrc.internal.settings.text;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Host names and patterns as settings spell and compare them. */
public final class Names {
  private static final String WILDCARD = "*.";
  private static final int MAX_NAME = 253;
  private static final int MAX_LABEL = 63;

  private Names() {}

  /** Lowers ASCII letters alone, as DNS does. */
  public static String lower(String name) {
    char[] lowered = null;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c >= 'A' && c <= 'Z') {
        lowered = lowered == null ? name.toCharArray() : lowered;
        lowered[i] = (char) (c - 'A' + 'a');
      }
    }
    return lowered == null ? name : new String(lowered);
  }

  public static String withoutFinalDot(String name) {
    return name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
  }

  /** Returns the form under which a name or pattern is filed. */
  public static String key(String name) {
    return lower(withoutFinalDot(name));
  }

  public static boolean isWildcard(String pattern) {
    return pattern.startsWith(WILDCARD);
  }

  /** Returns the most specific of the patterns that matches the name. */
  public static @Nullable String bestPattern(Set<String> patterns, String name) {
    if (patterns.isEmpty()) {
      return null;
    }
    String key = key(name);
    if (patterns.contains(key)) {
      return key;
    }
    // No pattern is longer than a name can be, however long the text that we are asked about.
    int first = Math.max(1, key.length() - MAX_NAME - 1);
    for (int dot = key.indexOf('.', first); dot >= 0; dot = key.indexOf('.', dot + 1)) {
      String wildcard = "*".concat(key.substring(dot));
      if (patterns.contains(wildcard)) {
        return wildcard;
      }
    }
    return null;
  }

  /** Returns a search domain without its outer dots; the root becomes "". */
  public static String domain(String text) {
    return withoutFinalDot(text.startsWith(".") ? text.substring(1) : text);
  }

  /** Says why the text, which has no final dot, is no pattern. */
  public static @Nullable String patternFault(String text) {
    return fault(isWildcard(text) ? text.substring(WILDCARD.length()) : text);
  }

  /** Says why the text, which has no final dot, is no name. */
  public static @Nullable String fault(String text) {
    if (text.length() > MAX_NAME) {
      return "it is longer than " + MAX_NAME + " characters";
    }
    int labelStart = 0;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : '.';
      if (c == '.') {
        if (i == labelStart) {
          return text.isEmpty() ? "it is empty" : "it has an empty label";
        }
        if (i - labelStart > MAX_LABEL) {
          return "it has a label of more than " + MAX_LABEL + " characters";
        }
        labelStart = i + 1;
      } else if (c == '*') {
        return "a * can only begin a pattern, as in \"*.example.com\"";
      } else if (c == ',' || Decoder.isSpace(c)) {
        return "it holds a space or a comma; give each name a string of its own";
      } else if (!isNameCharacter(c)) {
        return "it holds the character '" + c + "'";
      }
    }
    return null;
  }

  private static boolean isNameCharacter(char c) {
    int type = Character.getType(c);
    return Character.isLetterOrDigit(c)
        || c == '-'
        || c == '_'
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }
}
