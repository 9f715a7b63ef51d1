package io.inetrc.internal.dns;

import io.inetrc.internal.address.IpAddress;
import org.jspecify.annotations.Nullable;

/**
 * DNS names, held as text without a final dot, so the root is "". A byte that is no printable
 * ASCII, and a dot or a backslash within a label, is written {@code \DDD}. So a name is always safe
 * to print, every dot ends a label, and names are equal if they are so ignoring case.
 */
final class Names {
  static final int MAX_LABEL = 63;
  static final int MAX_BYTES = 255;

  private static final int ESCAPE_DIGITS = 3;

  private Names() {}

  /** Returns null if DNS cannot hold what a caller gave. A backslash of theirs is no escape. */
  static @Nullable String parse(String text) {
    String name = text.endsWith(".") ? text.substring(0, text.length() - 1) : text;
    int label = 0;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      label = c == '.' ? (label == 0 ? MAX_LABEL + 1 : 0) : label + 1;
      if (c <= ' ' || c > '~' || c == '\\' || label > MAX_LABEL) {
        return null;
      }
    }
    // On the wire a length goes before the first label, and the root after the last.
    return label == 0 || name.length() + 2 > MAX_BYTES ? null : name;
  }

  static String reverse(IpAddress address) {
    byte[] bytes = address.bytes();
    StringBuilder name = new StringBuilder();
    for (int i = bytes.length - 1; i >= 0; i--) {
      if (bytes.length == 4) {
        name.append(bytes[i] & 0xff).append('.');
      } else {
        name.append(Character.forDigit(bytes[i] & 0xf, 16)).append('.');
        name.append(Character.forDigit((bytes[i] >> 4) & 0xf, 16)).append('.');
      }
    }
    return name.append(bytes.length == 4 ? "in-addr.arpa" : "ip6.arpa").toString();
  }

  /** Writes the name into {@code out}, and returns where it ends. */
  static int write(String name, byte[] out, int start) {
    char[] text = name.toCharArray();
    int label = start;
    int at = start + 1;
    for (int i = 0; i < text.length; i++) {
      if (text[i] == '.') {
        label = at++;
        continue;
      }
      int value = text[i];
      if (value == '\\') {
        value = Integer.parseInt(name, i + 1, i + 1 + ESCAPE_DIGITS, 10);
        i += ESCAPE_DIGITS;
      }
      out[at++] = (byte) value;
      out[label] = (byte) (at - label - 1);
    }
    return text.length == 0 ? at : at + 1;
  }

  /** Writes one byte of a label into {@code text}, and returns where it ends. */
  static int append(byte value, char[] text, int at) {
    if (value > ' ' && value <= '~' && value != '.' && value != '\\') {
      text[at] = (char) value;
      return at + 1;
    }
    String digits = Integer.toString(1000 + (value & 0xff));
    digits.getChars(0, digits.length(), text, at);
    text[at] = '\\';
    return at + digits.length();
  }

  static boolean isWithin(String name, String zone) {
    int start = name.length() - zone.length();
    return zone.isEmpty()
        || (name.regionMatches(true, start, zone, 0, zone.length())
            && (start == 0 || name.charAt(start - 1) == '.'));
  }

  static boolean isAmong(String name, Iterable<String> others) {
    for (String other : others) {
      if (other.equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a name that a server chose is fit to hand to an application as a host's. */
  static boolean isHostName(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!Character.isLetterOrDigit(c) && c != '-' && c != '_' && c != '.') {
        return false;
      }
    }
    return !name.isEmpty() && name.charAt(0) != '-';
  }
}
