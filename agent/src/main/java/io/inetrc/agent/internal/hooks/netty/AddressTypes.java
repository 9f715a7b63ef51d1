package io.inetrc.agent.internal.hooks.netty;

import io.inetrc.Family;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Netty's {@code ResolvedAddressTypes}, under the same names. */
enum AddressTypes {
  IPV4_ONLY("[A(1)]"),
  IPV6_ONLY("[AAAA(28)]"),
  IPV4_PREFERRED("[A(1), AAAA(28)]"),
  IPV6_PREFERRED("[AAAA(28), A(1)]");

  /** The record types, as Netty's messages list them. */
  final String records;

  AddressTypes(String records) {
    this.records = records;
  }

  /** Null for both. */
  @Nullable Family family() {
    return this == IPV4_ONLY ? Family.INET : this == IPV6_ONLY ? Family.INET6 : null;
  }

  Comparator<InetAddress> preferredFirst() {
    return Comparator.comparing(
        address -> (address instanceof Inet6Address) != (this == IPV6_PREFERRED));
  }
}
