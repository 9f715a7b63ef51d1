package io.inetrc.agent.internal.runtime;

import io.inetrc.internal.engine.Families;
import java.net.spi.InetAddressResolver.LookupPolicy;

/** Reads the lookup policy of JDK 18 and later. */
public final class Policies {
  private Policies() {}

  public static Families families(LookupPolicy policy) {
    int bits = policy.characteristics();
    if ((bits & LookupPolicy.IPV6) == 0) {
      return Families.IPV4_ONLY;
    }
    if ((bits & LookupPolicy.IPV4) == 0) {
      return Families.IPV6_ONLY;
    }
    if ((bits & LookupPolicy.IPV6_FIRST) != 0) {
      return Families.IPV6_FIRST;
    }
    return (bits & LookupPolicy.IPV4_FIRST) != 0 ? Families.IPV4_FIRST : Families.ROUTABLE_FIRST;
  }
}
