package io.inetrc.testkit;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.xbill.DNS.Address;

/** Address literals, read without any lookup. */
final class Addresses {
  private Addresses() {}

  static byte[] bytes(String literal) {
    byte[] bytes =
        Address.toByteArray(literal, literal.contains(":") ? Address.IPv6 : Address.IPv4);
    if (bytes == null) {
      throw new IllegalArgumentException("not an IP address: " + literal);
    }
    return bytes;
  }

  static InetAddress parse(String literal) {
    try {
      return InetAddress.getByAddress(bytes(literal));
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException("not an IP address: " + literal, e);
    }
  }
}
