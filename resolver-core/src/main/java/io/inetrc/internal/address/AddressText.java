package io.inetrc.internal.address;

/** Writes addresses: dotted for IPv4, RFC 5952 for IPv6. */
final class AddressText {
  private static final int GROUPS = 8;

  private AddressText() {}

  static String format(byte[] bytes) {
    if (bytes.length == 4) {
      return dotted(bytes, 0);
    }
    int gapStart = -1;
    int gapLength = 1;
    for (int start = 0; start < GROUPS; start++) {
      int end = start;
      while (end < GROUPS && group(bytes, end) == 0) {
        end++;
      }
      if (end - start > gapLength) {
        gapStart = start;
        gapLength = end - start;
      }
    }
    if (gapStart == 0 && gapLength == 5 && group(bytes, 5) == 0xffff) {
      return "::ffff:" + dotted(bytes, 12);
    }
    return gapStart < 0
        ? groups(bytes, 0, GROUPS)
        : groups(bytes, 0, gapStart) + "::" + groups(bytes, gapStart + gapLength, GROUPS);
  }

  private static String groups(byte[] bytes, int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int i = from; i < to; i++) {
      text.append(i == from ? "" : ":").append(Integer.toHexString(group(bytes, i)));
    }
    return text.toString();
  }

  private static int group(byte[] bytes, int index) {
    return (bytes[2 * index] & 0xff) << 8 | (bytes[2 * index + 1] & 0xff);
  }

  private static String dotted(byte[] bytes, int from) {
    StringBuilder text = new StringBuilder();
    for (int i = from; i < from + 4; i++) {
      text.append(i == from ? "" : ".").append(bytes[i] & 0xff);
    }
    return text.toString();
  }
}
