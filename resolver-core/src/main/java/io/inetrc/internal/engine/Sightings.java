package io.inetrc.internal.engine;

import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.support.Clock;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** For {@code merge_answers}: a name's addresses in the order first seen, each with when last. */
record Sightings(Map<IpAddress, Long> lastSeen) {
  /** Past this many, those not seen for longest go. The latest answer is never cut. */
  static final int MAX_ADDRESSES = 64;

  static Sightings after(
      @Nullable Sightings before, Collection<IpAddress> given, long now, long seconds) {
    Map<IpAddress, Long> seen = new LinkedHashMap<>(before == null ? Map.of() : before.lastSeen);
    for (IpAddress address : given) {
      seen.put(address, now);
    }
    seen.values().removeIf(last -> now - last > seconds * Clock.SECOND);
    while (seen.size() > Math.max(MAX_ADDRESSES, given.size())) {
      seen.values().remove(Collections.min(seen.values(), (a, b) -> Long.signum(a - b)));
    }
    return new Sightings(seen);
  }

  Set<IpAddress> addresses() {
    return lastSeen.keySet();
  }
}
