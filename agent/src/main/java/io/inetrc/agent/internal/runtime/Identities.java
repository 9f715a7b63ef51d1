package io.inetrc.agent.internal.runtime;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Keeps a name's first address first for identity lookups, for as long as it is in the answer. A
 * round-robin server reorders at every refresh, and equal URLs must stay equal across one.
 */
final class Identities {
  private static final int CAPACITY = 1024;

  private final Map<String, InetAddress> firsts = new LinkedHashMap<>(16, 0.75f, true);

  /** Reorders {@code addresses} in place, and returns them. */
  synchronized InetAddress[] steady(String name, InetAddress[] addresses) {
    String key = name.toLowerCase(Locale.ROOT);
    int known = Arrays.asList(addresses).indexOf(firsts.get(key));
    if (known > 0) {
      InetAddress first = addresses[known];
      System.arraycopy(addresses, 0, addresses, 1, known);
      addresses[0] = first;
    }
    firsts.put(key, addresses[0]);
    if (firsts.size() > CAPACITY) {
      firsts.remove(firsts.keySet().iterator().next());
    }
    return addresses;
  }
}
