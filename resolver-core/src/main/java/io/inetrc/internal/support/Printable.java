package io.inetrc.internal.support;

/** Keeps text from users or DNS from forging a line or steering a terminal. */
public final class Printable {
  private Printable() {}

  /** Returns the text with each control, line-breaking or invisible character as an escape. */
  public static String of(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int character = text.codePointAt(i);
      if (isSafe(character)) {
        out.appendCodePoint(character);
      } else {
        out.append("\\x{").append(Integer.toHexString(character)).append('}');
      }
      i += Character.charCount(character);
    }
    return out.toString();
  }

  private static boolean isSafe(int character) {
    return switch (Character.getType(character)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR,
          Character.SURROGATE ->
          false;
      default -> true;
    };
  }
}
