package io.inetrc.internal.dns;

import java.io.IOException;
import java.util.Arrays;

/** Reads the fields of a DNS message in turn, and throws where one is cut short or malformed. */
final class WireReader {
  private static final int POINTER = 0xc0;

  /** Where the next field begins. */
  int at;

  private final byte[] bytes;

  private char[] text = new char[2 * Names.MAX_LABEL];

  WireReader(byte[] bytes) {
    this.bytes = bytes;
  }

  int u16() throws IOException {
    skip(2);
    return (bytes[at - 2] & 0xff) << Byte.SIZE | (bytes[at - 1] & 0xff);
  }

  long u32() throws IOException {
    return (long) u16() << Short.SIZE | u16();
  }

  byte[] bytes(int count) throws IOException {
    skip(count);
    return Arrays.copyOfRange(bytes, at - count, at);
  }

  void skip(int count) throws IOException {
    if (count < 0 || count > bytes.length - at) {
      throw new IOException("past the end");
    }
    at += count;
  }

  /** Each pointer must lead further back than the last, so there can be no loop. */
  String name() throws IOException {
    int textLength = 0;
    int wireLength = 1;
    int earliest = at;
    int resumeAt = -1;
    for (int length = u8(); length != 0; length = u8()) {
      if (length >= POINTER) {
        int target = (length - POINTER) << Byte.SIZE | u8();
        if (target >= earliest) {
          throw new IOException("a bad pointer");
        }
        resumeAt = resumeAt < 0 ? at : resumeAt;
        earliest = target;
        at = target;
        continue;
      }
      wireLength += length + 1;
      if (length > Names.MAX_LABEL || wireLength > Names.MAX_BYTES) {
        throw new IOException("a name too long");
      }
      skip(length);
      // Every byte may need an escape.
      int room = textLength + 4 * length + 1;
      text = room <= text.length ? text : Arrays.copyOf(text, 2 * room);
      for (int i = at - length; i < at; i++) {
        textLength = Names.append(bytes[i], text, textLength);
      }
      text[textLength++] = '.';
    }
    at = resumeAt < 0 ? at : resumeAt;
    return new String(text, 0, Math.max(0, textLength - 1));
  }

  private int u8() throws IOException {
    skip(1);
    return bytes[at - 1] & 0xff;
  }
}
