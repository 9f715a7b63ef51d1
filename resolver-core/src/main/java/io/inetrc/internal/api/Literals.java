package io.inetrc.internal.api;

import io.inetrc.Family;
import io.inetrc.HostEntry;
import io.inetrc.HostEntry.Source;
import io.inetrc.LookupException;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.address.IpAddress;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hosts that are addresses already. */
final class Literals {
  private Literals() {}

  /** Returns null if the host is a name. */
  static @Nullable HostEntry entry(String host, @Nullable Family wanted) throws LookupException {
    IpAddress literal = parse(host);
    if (literal == null) {
      return null;
    }
    InetAddress address;
    try {
      address = literal.toInetAddress(null);
    } catch (UnknownHostException e) {
      throw Failures.of(host, Reason.BAD_NAME, "no such interface");
    }
    if (wanted != Family.INET6) {
      address = unmapped(address);
    }
    Family family = familyOf(address);
    if (wanted != null && wanted != family) {
      throw Failures.of(host, Reason.NO_ADDRESS, "a literal of the other family");
    }
    return new HostEntry(host, List.of(), family, List.of(address), Duration.ZERO, Source.LITERAL);
  }

  /** Returns an IPv4-mapped address as IPv4, which is how the JDK reads one. */
  static InetAddress unmapped(InetAddress address) {
    try {
      InetAddress plain = InetAddress.getByAddress(address.getAddress());
      return familyOf(plain) == familyOf(address) ? address : plain;
    } catch (UnknownHostException e) {
      throw new IllegalStateException("an address has 4 or 16 bytes", e);
    }
  }

  static Family familyOf(InetAddress address) {
    return address instanceof Inet4Address ? Family.INET : Family.INET6;
  }

  private static @Nullable IpAddress parse(String host) throws LookupException {
    boolean bracketed = host.startsWith("[") && host.endsWith("]");
    if (!bracketed && host.indexOf(':') < 0) {
      boolean mayBeIpv4 = !host.isEmpty() && Character.isDigit(host.charAt(0));
      return mayBeIpv4 ? AddressParser.relaxedIpv4(host) : null;
    }
    IpAddress address =
        AddressParser.strictIpv6(bracketed ? host.substring(1, host.length() - 1) : host);
    if (address == null) {
      throw Failures.of(host, Reason.BAD_NAME, "nor an IPv6 address");
    }
    return address;
  }
}
