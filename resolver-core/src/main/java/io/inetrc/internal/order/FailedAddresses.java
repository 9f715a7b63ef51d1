package io.inetrc.internal.order;

import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The addresses that could not be connected to lately, for the {@code avoid_failed} term. */
public final class FailedAddresses {
  /** Past this many, the oldest failure is forgotten. */
  public static final int CAPACITY = 4096;

  /** An address, and how much longer it goes last. */
  public record Avoided(InetAddress address, long remainingNanos) {}

  private final Clock clock;
  // Lookups read the first map without a lock. The second holds the same, oldest first.
  private final Map<InetAddress, Long> avoidedUntil = new ConcurrentHashMap<>();
  private final Map<InetAddress, Long> byAge = new LinkedHashMap<>();
  private final Map<InetAddress, Set<Integer>> closedPorts = new HashMap<>();
  private volatile boolean any;
  private long period;

  public FailedAddresses(Clock clock) {
    this.clock = clock;
  }

  /** Sets how long a failure counts. A new period forgets all failures, and 0 is off. */
  public synchronized void setSeconds(int seconds) {
    if (period != seconds * Clock.SECOND) {
      period = seconds * Clock.SECOND;
      new ArrayList<>(byAge.keySet()).forEach(this::forget);
    }
  }

  public synchronized void failed(InetAddress address) {
    if (period > 0) {
      avoidUntil(address, clock.nanos() + period);
    }
  }

  /** Puts an address last, whatever the term says, for so long or until it accepts on that port. */
  public synchronized void avoid(InetAddress address, int port, int seconds) {
    closedPorts.computeIfAbsent(address, unused -> new HashSet<>()).add(port);
    avoidUntil(address, clock.nanos() + Math.max(period, seconds * Clock.SECOND));
  }

  private void avoidUntil(InetAddress address, long until) {
    byAge.remove(address);
    byAge.put(address, until);
    avoidedUntil.put(address, until);
    any = true;
    if (byAge.size() > CAPACITY) {
      forget(byAge.keySet().iterator().next());
    }
  }

  public void connected(InetAddress address, int port) {
    if (any && avoidedUntil.containsKey(address)) {
      accepted(address, port);
    }
  }

  private synchronized void accepted(InetAddress address, int port) {
    Set<Integer> closed = closedPorts.getOrDefault(address, new HashSet<>());
    closed.remove(port);
    if (closed.isEmpty()) {
      forget(address);
    }
  }

  /** Forgets the failures whose time is up, so that lookups stop checking for them. */
  public synchronized void sweep() {
    long now = clock.nanos();
    if (any) {
      for (Map.Entry<InetAddress, Long> each : avoidedUntil.entrySet()) {
        if (Clock.reached(now, each.getValue())) {
          forget(each.getKey());
        }
      }
    }
  }

  public synchronized List<Avoided> snapshot() {
    sweep();
    long now = clock.nanos();
    List<Avoided> all = new ArrayList<>();
    byAge.forEach((address, until) -> all.add(new Avoided(address, until - now)));
    return all;
  }

  boolean isEmpty() {
    return !any;
  }

  /** Moves the avoided addresses of a range to its end, and returns where they begin. */
  int moveLast(InetAddress[] addresses, int from, int to) {
    if (!any) {
      return to;
    }
    long now = clock.nanos();
    List<InetAddress> avoided = new ArrayList<>();
    int next = from;
    for (int i = from; i < to; i++) {
      Long until = avoidedUntil.get(addresses[i]);
      if (until != null && !Clock.reached(now, until)) {
        avoided.add(addresses[i]);
      } else {
        addresses[next++] = addresses[i];
      }
    }
    for (int i = next; i < to; i++) {
      addresses[i] = avoided.get(i - next);
    }
    return next;
  }

  private synchronized void forget(InetAddress address) {
    byAge.remove(address);
    avoidedUntil.remove(address);
    closedPorts.remove(address);
    any = !byAge.isEmpty();
  }
}
