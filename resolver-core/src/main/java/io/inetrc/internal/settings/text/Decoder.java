package io.inetrc.internal.settings.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;

/** Undoes the ways in which editors save text. */
public final class Decoder {
  private static final char BYTE_ORDER_MARK = '\ufeff';
  private static final char DOS_END_OF_FILE = 0x1a;
  private static final int SNIFFED_BYTES = 256;

  private Decoder() {}

  static String decode(byte[] bytes) {
    return normalize(characters(bytes));
  }

  /** Drops a byte-order mark and a DOS end mark, and ends every line with a line feed alone. */
  public static String normalize(String text) {
    int start = !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0;
    int end = text.length();
    if (end > start && text.charAt(end - 1) == DOS_END_OF_FILE) {
      end--;
    }
    return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
  }

  /** White space, with the no-break and zero-width kinds that pasting brings along. */
  public static boolean isSpace(char c) {
    if (c < 0x80) {
      return c == ' ' || (c >= '\t' && c <= '\r');
    }
    return Character.isSpaceChar(c) || c == BYTE_ORDER_MARK || c == '\u200b' || c == '\u2060';
  }

  private static String characters(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
      return new String(bytes, Charset.forName("UTF-32LE"));
    }
    if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return new String(bytes, Charset.forName("UTF-32BE"));
    }
    if (startsWith(bytes, 0xff, 0xfe) || mostlyZero(bytes, 1)) {
      return new String(bytes, UTF_16LE);
    }
    if (startsWith(bytes, 0xfe, 0xff) || mostlyZero(bytes, 0)) {
      return new String(bytes, UTF_16BE);
    }
    String text = new String(bytes, UTF_8);
    if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      return text;
    }
    if (declaresLatin1(text)) {
      return new String(bytes, ISO_8859_1);
    }
    boolean isUtf8 = text.indexOf('\ufffd') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes);
    return isUtf8 ? text : new String(bytes, Charset.forName("windows-1252"));
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) mark[i]) {
        return false;
      }
    }
    return true;
  }

  /** UTF-16 without a mark shows as a zero in the same half of many byte pairs. */
  private static boolean mostlyZero(byte[] bytes, int half) {
    int pairs = Math.min(bytes.length, SNIFFED_BYTES) / 2;
    int zeros = 0;
    for (int pair = 0; pair < pairs; pair++) {
      if (bytes[2 * pair + half] == 0 && bytes[2 * pair + 1 - half] != 0) {
        zeros++;
      }
    }
    return zeros * 4 > pairs;
  }

  /** Erlang looks for this comment in the first two lines. */
  private static boolean declaresLatin1(String text) {
    int secondLineEnd = text.indexOf('\n', text.indexOf('\n') + 1);
    String head = secondLineEnd < 0 ? text : text.substring(0, secondLineEnd);
    return head.contains("coding: latin-1");
  }
}
