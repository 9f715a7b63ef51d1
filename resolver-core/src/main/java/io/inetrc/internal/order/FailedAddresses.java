package io.inetrc.internal.order;

import io.inetrc.internal.settings.text.Names;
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
import org.jspecify.annotations.Nullable;

/**
 * The addresses that could not be connected to lately. The application's own failures count for
 * every name, under the {@code avoid_failed} term. A probe's count only for the name it was for.
 */
public final class FailedAddresses {
  /** Past this many, the oldest failure is forgotten. */
  public static final int CAPACITY = 4096;

  private static final String EVERY_NAME = "";

  /** An address, and how much longer it goes last. */
  public record Avoided(InetAddress address, long remainingNanos) {}

  // The generated methods would take tens of milliseconds to link, just as a connect has failed.
  private record Key(InetAddress address, String name) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key that && address.equals(that.address) && name.equals(that.name);
    }

    @Override
    public int hashCode() {
      return address.hashCode() * 31 + name.hashCode();
    }
  }

  private final Clock clock;
  // Lookups read the first map without a lock. The second holds the same, oldest first.
  private final Map<Key, Long> avoidedUntil = new ConcurrentHashMap<>();
  private final Map<Key, Long> byAge = new LinkedHashMap<>();
  private final Map<Key, Set<Integer>> closedPorts = new HashMap<>();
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
      avoidUntil(new Key(address, EVERY_NAME), clock.nanos() + period);
    }
  }

  public void connected(InetAddress address) {
    if (any && avoidedUntil.containsKey(new Key(address, EVERY_NAME))) {
      forget(new Key(address, EVERY_NAME));
    }
  }

  /** Puts the address last for this name, whatever the term says. */
  public synchronized void foundClosed(String name, InetAddress address, int port, int seconds) {
    Key key = new Key(address, Names.lower(name));
    closedPorts.computeIfAbsent(key, unused -> new HashSet<>()).add(port);
    avoidUntil(key, clock.nanos() + Math.max(period, seconds * Clock.SECOND));
  }

  public synchronized void foundOpen(String name, InetAddress address, int port) {
    connected(address);
    Key key = new Key(address, Names.lower(name));
    Set<Integer> closed = closedPorts.get(key);
    if (closed != null && closed.remove(port) && closed.isEmpty()) {
      forget(key);
    }
  }

  private void avoidUntil(Key key, long until) {
    byAge.remove(key);
    byAge.put(key, until);
    avoidedUntil.put(key, until);
    any = true;
    if (byAge.size() > CAPACITY) {
      forget(byAge.keySet().iterator().next());
    }
  }

  /** Forgets the failures whose time is up, so that lookups stop checking for them. */
  public synchronized void sweep() {
    long now = clock.nanos();
    if (any) {
      for (Map.Entry<Key, Long> each : avoidedUntil.entrySet()) {
        if (Clock.reached(now, each.getValue())) {
          forget(each.getKey());
        }
      }
    }
  }

  public synchronized List<Avoided> snapshot() {
    sweep();
    long now = clock.nanos();
    Map<InetAddress, Long> remaining = new LinkedHashMap<>();
    byAge.forEach((key, until) -> remaining.merge(key.address, until - now, Math::max));
    List<Avoided> all = new ArrayList<>();
    remaining.forEach((address, nanos) -> all.add(new Avoided(address, nanos)));
    return all;
  }

  boolean isEmpty() {
    return !any;
  }

  /** Moves the avoided addresses of a range to its end, and returns where they begin. */
  int moveLast(String name, InetAddress[] addresses, int from, int to) {
    if (!any) {
      return to;
    }
    long now = clock.nanos();
    List<InetAddress> avoided = new ArrayList<>();
    int next = from;
    for (int i = from; i < to; i++) {
      if (holds(new Key(addresses[i], EVERY_NAME), now)
          || holds(new Key(addresses[i], name), now)) {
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

  private boolean holds(Key key, long now) {
    Long until = avoidedUntil.get(key);
    return until != null && !Clock.reached(now, until);
  }

  private synchronized void forget(Key key) {
    byAge.remove(key);
    avoidedUntil.remove(key);
    closedPorts.remove(key);
    any = !byAge.isEmpty();
  }
}
