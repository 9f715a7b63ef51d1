package io.inetrc.internal.engine;

import io.inetrc.Family;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which address families a JVM uses, and which comes first. */
public enum Families {
  IPV4_ONLY,
  IPV6_ONLY,
  IPV4_FIRST,
  IPV6_FIRST,
  /** IPv6 comes first if the machine has a route for it, as in the system's own order. */
  ROUTABLE_FIRST;

  /** What a value of {@code java.net.preferIPv6Addresses} means on a JVM with both families. */
  public static Families preferring(@Nullable String preferIpv6Addresses) {
    if ("system".equalsIgnoreCase(preferIpv6Addresses)) {
      return ROUTABLE_FIRST;
    }
    return "true".equalsIgnoreCase(preferIpv6Addresses) ? IPV6_FIRST : IPV4_FIRST;
  }

  static Families only(Family family) {
    return family == Family.INET ? IPV4_ONLY : IPV6_ONLY;
  }

  Families withIpv6First() {
    return this == IPV4_ONLY || this == IPV6_ONLY ? this : IPV6_FIRST;
  }

  /** The families to ask for, the one most worth waiting for first. */
  List<Family> asked() {
    if (this == IPV4_ONLY || this == IPV6_ONLY) {
      return List.of(this == IPV4_ONLY ? Family.INET : Family.INET6);
    }
    return this == IPV6_FIRST
        ? List.of(Family.INET6, Family.INET)
        : List.of(Family.INET, Family.INET6);
  }
}
