package io.inetrc.agent.internal.hooks.pools.decision;

import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.util.Set;

/** What a probe of a name's addresses showed, and when. */
record Proof(Set<InetAddress> tried, Set<InetAddress> accepting, long made) {
  private static final long RENEWAL = 3 * Clock.SECOND;
  private static final long LIFE = 5 * Clock.SECOND;

  boolean needsRenewal(Set<InetAddress> current, long now) {
    return now - made >= RENEWAL || !tried.equals(current);
  }

  /** Whether a connection to the addresses {@code dialled} could be made anew. */
  boolean allowsReplacing(Set<InetAddress> dialled, Set<InetAddress> current, long now) {
    if (now - made >= LIFE || !tried.equals(current)) {
      return false;
    }
    // The client may be held to the family that it has used, so that one must work if it is there.
    return shareAFamily(dialled, tried) ? shareAFamily(dialled, accepting) : !accepting.isEmpty();
  }

  private static boolean shareAFamily(Set<InetAddress> some, Set<InetAddress> others) {
    for (InetAddress one : some) {
      for (InetAddress other : others) {
        if (one.getClass() == other.getClass()) {
          return true;
        }
      }
    }
    return false;
  }
}
