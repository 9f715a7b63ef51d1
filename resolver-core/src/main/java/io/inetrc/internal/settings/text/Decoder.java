package io.inetrc.internal.settings.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Undoes the ways in which editors save text. */
public final class Decoder {
  public static final char DOS_END_OF_FILE = 0x1a;
  private static final char BYTE_ORDER_MARK = '\ufeff';
  private static final int SNIFFED_BYTES = 256;
  private static final int HEAD_BYTES = 8192;
  private static final String CODE_PAGE = "windows-1252";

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
    Charset declared = declared(bytes);
    if (declared != null) {
      return new String(bytes, declared);
    }
    String text = new String(bytes, UTF_8);
    boolean isUtf8 = text.indexOf('\ufffd') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes);
    return isUtf8 ? text : new String(bytes, Charset.forName(CODE_PAGE));
  }

  /**
   * Decodes as {@link #decode} does, without holding the text. Where only the whole file can show
   * that it is not UTF-8, reading throws a {@link java.nio.charset.CharacterCodingException}.
   */
  static Reader reader(InputStream bytes, boolean knownNotUtf8) throws IOException {
    byte[] head = bytes.readNBytes(HEAD_BYTES);
    InputStream in = new SequenceInputStream(new ByteArrayInputStream(head), bytes);
    Charset declared = declared(head);
    return declared == null && !knownNotUtf8
        ? new InputStreamReader(in, UTF_8.newDecoder())
        : new InputStreamReader(in, declared != null ? declared : Charset.forName(CODE_PAGE));
  }

  /** Returns the encoding that the first bytes show, if they show one. */
  private static @Nullable Charset declared(byte[] bytes) {
    if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(bytes, 0xff, 0xfe) || mostlyZero(bytes, 1)) {
      return UTF_16LE;
    }
    if (startsWith(bytes, 0xfe, 0xff) || mostlyZero(bytes, 0)) {
      return UTF_16BE;
    }
    if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      return UTF_8;
    }
    String head = new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), ISO_8859_1);
    return declaresLatin1(head) ? ISO_8859_1 : null;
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
