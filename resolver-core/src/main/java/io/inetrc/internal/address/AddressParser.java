package io.inetrc.internal.address;

import org.jspecify.annotations.Nullable;

/**
 * Reads address literals; each method returns null for any other text. It runs in premain, so it
 * uses no regular expression, lambda or {@code InetAddress}.
 */
public final class AddressParser {
  private static final long MAX_UNSIGNED_INT = 0xffff_ffffL;

  private AddressParser() {}

  /** Reads a dotted quad, or IPv6 with an optional {@code %zone}. */
  public static @Nullable IpAddress strict(String text) {
    return text.indexOf(':') < 0 ? strictIpv4(text) : strictIpv6(text);
  }

  /** Reads what {@link #strict} does, and the short, octal and hex forms of {@code inet_aton}. */
  public static @Nullable IpAddress relaxed(String text) {
    return text.indexOf(':') < 0 ? relaxedIpv4(text) : strictIpv6(text);
  }

  /** Reads four decimal numbers. A leading zero is refused, as some take it for octal. */
  public static @Nullable IpAddress strictIpv4(String text) {
    IpAddress address = relaxedIpv4(text);
    return address != null && address.toString().equals(text) ? address : null;
  }

  /** Reads one to four C-style numbers, of which the last fills the remaining bytes. */
  public static @Nullable IpAddress relaxedIpv4(String text) {
    byte[] bytes = new byte[4];
    int filled = 0;
    int start = 0;
    for (int dot = text.indexOf('.'); dot >= 0; dot = text.indexOf('.', start)) {
      long part = numberInC(text, start, dot);
      if (part < 0 || part > 0xff || filled == 3) {
        return null;
      }
      bytes[filled++] = (byte) part;
      start = dot + 1;
    }
    long rest = numberInC(text, start, text.length());
    if (rest < 0 || rest > MAX_UNSIGNED_INT >>> (8 * filled)) {
      return null;
    }
    for (int i = 3; i >= filled; i--, rest >>>= 8) {
      bytes[i] = (byte) rest;
    }
    return new IpAddress(bytes, "");
  }

  /** Reads IPv6 as in RFC 4291, with an optional {@code %zone}. */
  public static @Nullable IpAddress strictIpv6(String text) {
    int percent = text.indexOf('%');
    String zone = percent < 0 ? "" : text.substring(percent + 1);
    if (percent >= 0 && !isZone(zone)) {
      return null;
    }
    byte[] bytes = ipv6Bytes(percent < 0 ? text : text.substring(0, percent));
    return bytes == null ? null : new IpAddress(bytes, zone);
  }

  /** Reads IPv6, or relaxed IPv4 as the IPv4-mapped address. */
  public static @Nullable IpAddress relaxedIpv6(String text) {
    IpAddress address = relaxed(text);
    return address == null ? null : address.asIpv6();
  }

  private static byte @Nullable [] ipv6Bytes(String text) {
    int gap = text.indexOf("::");
    byte[] head = new byte[16];
    if (gap < 0) {
      return readGroups(text, true, head) == 16 ? head : null;
    }
    byte[] tail = new byte[16];
    int headLength = readGroups(text.substring(0, gap), false, head);
    int tailLength = readGroups(text.substring(gap + 2), true, tail);
    if (headLength < 0 || tailLength < 0 || headLength + tailLength >= 16) {
      return null;
    }
    System.arraycopy(tail, 0, head, 16 - tailLength, tailLength);
    return head;
  }

  /** Returns how many bytes the colon-separated groups filled, or -1. */
  private static int readGroups(String text, boolean mayEndDotted, byte[] into) {
    int filled = 0;
    for (int start = 0; !text.isEmpty() && start <= text.length(); ) {
      int colon = text.indexOf(':', start);
      if (colon < 0 && mayEndDotted && text.indexOf('.', start) >= 0) {
        IpAddress dotted = strictIpv4(text.substring(start));
        if (dotted == null || filled > 12) {
          return -1;
        }
        System.arraycopy(dotted.bytes(), 0, into, filled, 4);
        return filled + 4;
      }
      int end = colon < 0 ? text.length() : colon;
      long group = number(text, start, end, 16);
      if (group < 0 || end - start > 4 || filled == 16) {
        return -1;
      }
      into[filled++] = (byte) (group >> 8);
      into[filled++] = (byte) group;
      start = end + 1;
    }
    return filled;
  }

  private static boolean isZone(String zone) {
    boolean numeric = true;
    for (int i = 0; i < zone.length(); i++) {
      char c = zone.charAt(i);
      if (c <= ' ' || c > '~' || "%/[]\"\\".indexOf(c) >= 0 || (i == 0 && (c == '-' || c == '+'))) {
        return false;
      }
      numeric &= c >= '0' && c <= '9';
    }
    long index = number(zone, 0, zone.length(), 10);
    return !numeric || (index >= 0 && index <= Integer.MAX_VALUE);
  }

  private static long numberInC(String text, int start, int end) {
    if (text.startsWith("0x", start) || text.startsWith("0X", start)) {
      return number(text, start + 2, end, 16);
    }
    return number(text, start, end, text.startsWith("0", start) ? 8 : 10);
  }

  /** Returns the unsigned 32-bit value of the ASCII digits, or -1. */
  private static long number(String text, int start, int end, int radix) {
    long value = 0;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      int digit = c < 0x80 ? Character.digit(c, radix) : -1;
      value = value * radix + digit;
      if (digit < 0 || value > MAX_UNSIGNED_INT) {
        return -1;
      }
    }
    return start < end ? value : -1;
  }
}
