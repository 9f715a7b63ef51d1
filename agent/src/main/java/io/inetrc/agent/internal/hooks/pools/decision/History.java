package io.inetrc.agent.internal.hooks.pools.decision;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/**
 * A name's latest fresh answer, and when it changed.
 *
 * @param since when these addresses were first seen
 * @param changes the moments of the latest changes that count, oldest first
 */
record History(Set<InetAddress> addresses, long since, List<Long> changes) {
  private static final int MAX_CHANGES = 64;

  static History first(Set<InetAddress> addresses, long now) {
    return new History(Set.copyOf(addresses), now, List.of());
  }

  /** The history once the answer has become this other one. */
  History then(Set<InetAddress> fresh, boolean gainCounts, long now) {
    List<Long> moments = new ArrayList<>(changes);
    if (gainCounts || !fresh.containsAll(addresses)) {
      moments.add(now);
    }
    if (moments.size() > MAX_CHANGES) {
      moments.remove(0);
    }
    return new History(Set.copyOf(fresh), now, List.copyOf(moments));
  }

  /** The moment from which a connection has been out of date, if it is. */
  OptionalLong outdated(long born, Set<InetAddress> dialled) {
    int first = changes.size();
    while (first > 0 && changes.get(first - 1) - born > 0) {
      first--;
    }
    if (first < changes.size()) {
      return OptionalLong.of(changes.get(first));
    }
    // It was dialled from an answer that had ended before we first saw the connection.
    boolean isLost = dialled.isEmpty() || !addresses.containsAll(dialled);
    return isLost ? OptionalLong.of(since) : OptionalLong.empty();
  }
}
