package io.inetrc.internal.address;

import io.inetrc.Family;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An IP address as plain data. Settings hold these because they are read in premain, which must not
 * initialise {@link InetAddress}.
 */
public final class IpAddress {
  private final byte[] bytes;
  private final String zone;

  /** Takes 4 or 16 bytes, and an IPv6 zone (a number or an interface's name) or "". */
  public IpAddress(byte[] bytes, String zone) {
    if (bytes.length != 4 && bytes.length != 16) {
      throw new IllegalArgumentException("an address has 4 or 16 bytes, not " + bytes.length);
    }
    this.bytes = bytes.clone();
    this.zone = zone;
  }

  public static IpAddress of(InetAddress address) {
    int scope = address instanceof Inet6Address v6 ? v6.getScopeId() : 0;
    return new IpAddress(address.getAddress(), scope == 0 ? "" : Integer.toString(scope));
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  public String zone() {
    return zone;
  }

  public boolean isLoopback() {
    return bytes.length == 4
        ? bytes[0] == 127
        : bytes[15] == 1 && Arrays.equals(bytes, 0, 15, new byte[15], 0, 15);
  }

  public Family family() {
    return bytes.length == 4 ? Family.INET : Family.INET6;
  }

  /** Returns this address if it is IPv6, else its IPv4-mapped form. */
  public IpAddress asIpv6() {
    if (bytes.length == 16) {
      return this;
    }
    byte[] mapped = new byte[16];
    Arrays.fill(mapped, 10, 12, (byte) 0xff);
    System.arraycopy(bytes, 0, mapped, 12, 4);
    return new IpAddress(mapped, "");
  }

  /**
   * Returns the JDK's form, carrying {@code name}. Makes no lookup.
   *
   * @throws UnknownHostException if the zone names no interface of this machine
   */
  public InetAddress toInetAddress(@Nullable String name) throws UnknownHostException {
    return bytes.length == 4
        ? InetAddress.getByAddress(name, bytes)
        : Inet6Address.getByAddress(name, bytes, scopeId());
  }

  private int scopeId() throws UnknownHostException {
    if (zone.isEmpty()) {
      return -1;
    }
    try {
      return Integer.parseInt(zone);
    } catch (NumberFormatException notANumber) {
      return interfaceIndex();
    }
  }

  private int interfaceIndex() throws UnknownHostException {
    try {
      NetworkInterface named = NetworkInterface.getByName(zone);
      if (named != null) {
        return named.getIndex();
      }
    } catch (SocketException e) {
      throw new UnknownHostException(this + ": " + e.getMessage());
    }
    throw new UnknownHostException(this + ": no such interface");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IpAddress that
        && Arrays.equals(bytes, that.bytes)
        && zone.equals(that.zone);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes) * 31 + zone.hashCode();
  }

  /** Returns the dotted or RFC 5952 text, with the zone if there is one. */
  @Override
  public String toString() {
    String text = AddressText.format(bytes);
    return zone.isEmpty() ? text : text + '%' + zone;
  }
}
