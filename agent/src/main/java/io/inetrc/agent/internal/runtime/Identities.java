package io.inetrc.agent.internal.runtime;

import io.inetrc.internal.support.Clock;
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

  /** For as long as a plain JVM would have kept the answer. */
  private static final long AFTERLIFE = 30 * Clock.SECOND;

  private record First(InetAddress address, long lastSeen) {}

  private final Clock clock;
  private final Map<String, First> firsts = new LinkedHashMap<>(16, 0.75f, true);

  Identities(Clock clock) {
    this.clock = clock;
  }

  /** Reorders {@code addresses} in place, and returns them. */
  synchronized InetAddress[] steady(String name, InetAddress[] addresses) {
    String key = name.toLowerCase(Locale.ROOT);
    First known = firsts.get(key);
    int place = known == null ? 0 : Arrays.asList(addresses).indexOf(known.address());
    if (place > 0) {
      InetAddress first = addresses[place];
      System.arraycopy(addresses, 0, addresses, 1, place);
      addresses[0] = first;
    }
    firsts.put(key, new First(addresses[0], clock.nanos()));
    if (firsts.size() > CAPACITY) {
      firsts.remove(firsts.keySet().iterator().next());
    }
    return addresses;
  }

  /** The first address, even if it has left the answer lately: some servers give out subsets. */
  synchronized InetAddress lasting(String name, InetAddress[] addresses) {
    First known = firsts.get(name.toLowerCase(Locale.ROOT));
    boolean leftLately =
        known != null
            && !Clock.reached(clock.nanos(), known.lastSeen() + AFTERLIFE)
            && !Arrays.asList(addresses).contains(known.address());
    return known != null && leftLately ? known.address() : steady(name, addresses)[0];
  }
}
