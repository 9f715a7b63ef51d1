package io.inetrc.agent.internal.provider;

import io.inetrc.agent.internal.runtime.JdkExceptions;
import io.inetrc.agent.internal.runtime.JdkLookup;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.Security;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's cache sits above a provider and would hide its TTLs and its order, so we switch it off.
 * It cannot be switched on again: this stands in for it whenever the JDK's resolver answers.
 */
final class JdkCache {
  private static final int DEFAULT_TTL = 30;

  /** What java.security ships, and so no choice of the user's. */
  private static final int SHIPPED_NEGATIVE_TTL = 10;

  /** A denial has no addresses. */
  private record Entry(List<InetAddress> addresses, long until) {}

  private final Clock clock;
  private final int ttl;
  private final int negativeTtl;
  private final Map<String, Entry> oldestFirst = new LinkedHashMap<>();

  JdkCache(Clock clock, int ttl, int negativeTtl) {
    this.clock = clock;
    this.ttl = ttl;
    this.negativeTtl = negativeTtl;
  }

  /** The JDK reads these once, after its first lookup, so now is early enough. */
  static JdkCache replaceUnlessConfigured(SystemDefaults user) {
    boolean answers = user.cacheTtl() == null;
    if (answers) {
      Security.setProperty("networkaddress.cache.ttl", "0");
    }
    Integer negativeTtl = user.negativeCacheTtl();
    boolean denials = negativeTtl != null && negativeTtl == SHIPPED_NEGATIVE_TTL;
    if (denials) {
      Security.setProperty("networkaddress.cache.negative.ttl", "0");
    }
    return new JdkCache(
        Clock.SYSTEM, answers ? DEFAULT_TTL : 0, denials ? SHIPPED_NEGATIVE_TTL : 0);
  }

  /** The JDK lets one caller of a name through at a time, so no two ask for the same. */
  InetAddress[] addresses(String host, JdkLookup below) throws UnknownHostException {
    Entry known = fresh(host);
    if (known != null) {
      if (known.addresses().isEmpty()) {
        throw JdkExceptions.withoutReason(host);
      }
      return known.addresses().toArray(InetAddress[]::new);
    }
    try {
      InetAddress[] addresses = below.addresses(host);
      keep(host, List.of(addresses), ttl);
      return addresses;
    } catch (UnknownHostException denial) {
      keep(host, List.of(), negativeTtl);
      throw denial;
    }
  }

  private synchronized @Nullable Entry fresh(String host) {
    long now = clock.nanos();
    Iterator<Entry> entries = oldestFirst.values().iterator();
    while (entries.hasNext() && Clock.reached(now, entries.next().until())) {
      entries.remove();
    }
    Entry entry = oldestFirst.get(host);
    return entry == null || Clock.reached(now, entry.until()) ? null : entry;
  }

  private synchronized void keep(String host, List<InetAddress> addresses, int seconds) {
    oldestFirst.remove(host);
    if (seconds > 0) {
      oldestFirst.put(host, new Entry(addresses, clock.nanos() + seconds * Clock.SECOND));
    }
  }
}
