package io.inetrc;

import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.address.IpAddress;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes address literals. Unlike {@link InetAddress#getByName}, nothing here ever looks
 * a name up, and an IPv4-mapped address stays an {@link java.net.Inet6Address}.
 *
 * <p>IPv6 may end in {@code %zone}: a number, or the name of an interface of this machine. The
 * parsers return empty for any text that is not an address.
 */
public final class Addresses {
  private Addresses() {}

  /**
   * Reads IPv6, or IPv4 in any form that C's {@code inet_aton} takes: {@code 127.1}, {@code
   * 0x7f.0.0.1}, {@code 0177.0.0.1} (octal) and {@code 2130706433} are all 127.0.0.1.
   */
  public static Optional<InetAddress> parse(String text) {
    return inJdkForm(AddressParser.relaxed(text));
  }

  /**
   * Reads an address of one family, as {@link #parse(String)} does. Asked for IPv6, it takes IPv4
   * too and maps it: {@code 127.1} becomes {@code ::ffff:127.0.0.1}.
   */
  public static Optional<InetAddress> parse(String text, Family family) {
    return inJdkForm(
        switch (family) {
          case INET -> AddressParser.relaxedIpv4(text);
          case INET6 -> AddressParser.relaxedIpv6(text);
        });
  }

  /** Reads IPv6, or IPv4 as four decimal numbers without leading zeros. */
  public static Optional<InetAddress> parseStrict(String text) {
    return inJdkForm(AddressParser.strict(text));
  }

  /** Reads an address of one family, as {@link #parseStrict(String)} does. */
  public static Optional<InetAddress> parseStrict(String text, Family family) {
    return inJdkForm(
        switch (family) {
          case INET -> AddressParser.strictIpv4(text);
          case INET6 -> AddressParser.strictIpv6(text);
        });
  }

  /**
   * Writes IPv4 dotted and IPv6 as RFC 5952 asks, with its zone as a number: {@code fe80::1%2},
   * where {@link InetAddress#getHostAddress} gives {@code fe80:0:0:0:0:0:0:1%eth0}.
   */
  public static String format(InetAddress address) {
    return IpAddress.of(address).toString();
  }

  private static Optional<InetAddress> inJdkForm(@Nullable IpAddress address) {
    try {
      return address == null ? Optional.empty() : Optional.of(address.toInetAddress(null));
    } catch (UnknownHostException noSuchInterface) {
      return Optional.empty();
    }
  }
}
