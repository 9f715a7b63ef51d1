package io.inetrc.internal.dns;

import org.jspecify.annotations.Nullable;
import org.xbill.DNS.Name;
import org.xbill.DNS.TextParseException;

/** Between host names as text and names as DNS has them. */
final class Names {
  private Names() {}

  /** Returns the absolute name, or null if DNS cannot hold it. */
  static @Nullable Name parse(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      // dnsjava would read a backslash as an escape, and so ask for another name.
      if (c <= ' ' || c > '~' || c == '\\') {
        return null;
      }
    }
    try {
      Name name = Name.fromString(text.endsWith(".") ? text : text + ".");
      return name.labels() > 1 ? name : null;
    } catch (TextParseException e) {
      return null;
    }
  }

  static String text(Name name) {
    return name.toString(true);
  }

  /** Whether a name that a server chose is fit to hand to an application as a host's. */
  static boolean isHostName(Name name) {
    String text = text(name);
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!Character.isLetterOrDigit(c) && c != '-' && c != '_' && c != '.') {
        return false;
      }
    }
    return name.labels() > 1 && text.charAt(0) != '-';
  }
}
