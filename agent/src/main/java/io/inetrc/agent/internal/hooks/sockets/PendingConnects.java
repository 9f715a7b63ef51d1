package io.inetrc.agent.internal.hooks.sockets;

import io.inetrc.internal.order.FailedAddresses;
import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ConnectionPendingException;
import java.nio.channels.IllegalBlockingModeException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.LongConsumer;

/**
 * Follows connects under way, and reports how they end.
 *
 * <p>Closing a pending attempt is how a client enforces its own timeout, but also how it drops the
 * losers of a race, and how it cancels. It counts as a failure unless it comes very early, or just
 * after a connection to the same name and port.
 *
 * <p>An attempt that has stalled counts as a failure until it, or another to its address, succeeds.
 */
final class PendingConnects {
  static final int MAX_PENDING = 16_384;
  static final long SHORTEST_TIMEOUT = 100 * Clock.MILLISECOND;
  static final long STALLED = 500 * Clock.MILLISECOND;

  /** By then the kernel has given up, and the application has merely not looked. */
  static final long FORGOTTEN = 140 * Clock.SECOND;

  private static final long SHORTEST_PAUSE = 20 * Clock.MILLISECOND;
  private static final long END_OF_RACE = Clock.SECOND;
  private static final int MAX_SERVICES = 1024;

  private static final class Attempt {
    final InetSocketAddress target;
    final long begunAt;
    // A failing call closes its socket before it throws, and the exception knows more.
    boolean inCall = true;
    boolean wasPending;
    boolean hasStalled;

    Attempt(InetSocketAddress target, long begunAt) {
      this.target = target;
      this.begunAt = begunAt;
    }
  }

  private final FailedAddresses addresses;
  private final Clock clock;
  // Weak, because a socket may be dropped without a word, and can lead to a class loader.
  private final Map<Object, Attempt> attempts = new WeakHashMap<>();
  private final Map<String, Long> lastConnected = new LinkedHashMap<>(16, 0.75f, true);
  private final LongConsumer alarm;
  private Set<InetAddress> stalled = new HashSet<>();
  private boolean alarmIsSet;

  /** The alarm is to call {@link #sweep} after so many nanoseconds. */
  PendingConnects(FailedAddresses addresses, Clock clock, LongConsumer alarm) {
    this.addresses = addresses;
    this.clock = clock;
    this.alarm = alarm;
  }

  synchronized void begun(Object socket, InetSocketAddress target) {
    if (attempts.size() < MAX_PENDING) {
      attempts.putIfAbsent(socket, new Attempt(target, clock.nanos()));
    }
    if (!alarmIsSet) {
      alarmIsSet = true;
      alarm.accept(STALLED);
    }
  }

  /** Reports the stalled attempts, again at each call so that their failures do not expire. */
  synchronized void sweep() {
    long now = clock.nanos();
    long pause = STALLED;
    Set<InetAddress> still = new HashSet<>();
    attempts.values().removeIf(attempt -> now - attempt.begunAt >= FORGOTTEN);
    for (Attempt attempt : attempts.values()) {
      long left = attempt.begunAt + STALLED - now;
      if (left > 0) {
        pause = Math.min(pause, left);
      } else if (!attempt.hasStalled || stalled.contains(attempt.target.getAddress())) {
        attempt.hasStalled = true;
        still.add(attempt.target.getAddress());
      }
    }
    stalled = still;
    stalled.forEach(addresses::failed);
    alarmIsSet = !attempts.isEmpty();
    if (alarmIsSet) {
      alarm.accept(Math.max(pause, SHORTEST_PAUSE));
    }
  }

  /** For a failure that comes with its address and without its socket. */
  void failed(InetAddress address) {
    addresses.failed(address);
  }

  synchronized void resumed(Object socket) {
    Attempt attempt = attempts.get(socket);
    if (attempt != null) {
      attempt.inCall = true;
    }
  }

  synchronized void returned(Object socket, boolean connected) {
    Attempt attempt = connected ? attempts.remove(socket) : attempts.get(socket);
    if (attempt == null) {
      return;
    }
    attempt.inCall = false;
    attempt.wasPending = true;
    if (connected) {
      stalled.remove(attempt.target.getAddress());
      addresses.connected(attempt.target.getAddress());
      lastConnected.put(service(attempt.target), clock.nanos());
      if (lastConnected.size() > MAX_SERVICES) {
        lastConnected.remove(lastConnected.keySet().iterator().next());
      }
    }
  }

  synchronized void threw(Object socket, Throwable thrown) {
    Attempt attempt = attempts.get(socket);
    if (attempt == null || (attempt.wasPending && isMisuse(thrown))) {
      returned(socket, false);
      return;
    }
    attempts.remove(socket);
    if (Symptoms.blamesAddress(thrown)
        || (Symptoms.isClosedMeanwhile(thrown) && looksTimedOut(attempt))) {
      addresses.failed(attempt.target.getAddress());
    }
  }

  void closing(Object socket) {
    Attempt attempt;
    boolean looksTimedOut;
    synchronized (this) {
      attempt = attempts.get(socket);
      if (attempt == null || attempt.inCall) {
        return;
      }
      attempts.remove(socket);
      looksTimedOut = looksTimedOut(attempt);
    }
    if (looksTimedOut || Symptoms.isInHttpClientTimer()) {
      addresses.failed(attempt.target.getAddress());
    }
  }

  // Such as a second connect, which leaves the pending attempt as it is.
  private static boolean isMisuse(Throwable thrown) {
    return thrown instanceof ConnectionPendingException
        || thrown instanceof IllegalBlockingModeException;
  }

  private boolean looksTimedOut(Attempt attempt) {
    long now = clock.nanos();
    long age = now - attempt.begunAt;
    Long won = lastConnected.get(service(attempt.target));
    boolean lostRace = won != null && now - won <= Math.min(age, END_OF_RACE);
    return age >= SHORTEST_TIMEOUT && !lostRace;
  }

  // Unlike getHostString, this is the same for all addresses that have no name.
  private static String service(InetSocketAddress target) {
    String nameAndAddress = target.getAddress().toString();
    return nameAndAddress.substring(0, nameAndAddress.lastIndexOf('/') + 1) + target.getPort();
  }
}
