package io.inetrc.agent.internal.provider;

import io.inetrc.internal.settings.SystemDefaults;
import java.security.Security;

/** The JDK's cache, which sits above a provider and would hide its TTLs and its order. */
final class JdkCache {
  /** What java.security ships, and so no choice of the user's. */
  private static final int SHIPPED_NEGATIVE_TTL = 10;

  private JdkCache() {}

  /** The JDK reads these once, after its first lookup, so now is early enough. */
  static void switchOffUnlessConfigured(SystemDefaults user) {
    if (user.cacheTtl() == null) {
      Security.setProperty("networkaddress.cache.ttl", "0");
    }
    Integer negativeTtl = user.negativeCacheTtl();
    if (negativeTtl == null || negativeTtl == SHIPPED_NEGATIVE_TTL) {
      Security.setProperty("networkaddress.cache.negative.ttl", "0");
    }
  }
}
