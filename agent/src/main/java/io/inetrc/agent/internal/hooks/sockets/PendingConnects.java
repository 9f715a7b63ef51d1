package io.inetrc.agent.internal.hooks.sockets;

import io.inetrc.internal.order.FailedAddresses;
import io.inetrc.internal.support.Clock;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Follows connects under way, and reports how they end.
 *
 * <p>Closing a pending attempt is how a client enforces its own timeout, but also how it drops the
 * losers of a race, and how it cancels. It counts as a failure unless it comes very early, or just
 * after a connection to the same name and port.
 */
final class PendingConnects {
  static final int MAX_PENDING = 16_384;
  static final long SHORTEST_TIMEOUT = 100 * Clock.MILLISECOND;
  private static final long END_OF_RACE = Clock.SECOND;
  private static final int MAX_SERVICES = 1024;

  private static final class Attempt {
    final InetSocketAddress target;
    final long begunAt;
    // A failing call closes its socket before it throws, and the exception knows more.
    boolean inCall = true;
    boolean wasPending;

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

  PendingConnects(FailedAddresses addresses, Clock clock) {
    this.addresses = addresses;
    this.clock = clock;
  }

  synchronized void begun(Object socket, InetSocketAddress target) {
    if (attempts.size() < MAX_PENDING) {
      attempts.putIfAbsent(socket, new Attempt(target, clock.nanos()));
    }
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
      addresses.connected(attempt.target.getAddress());
      lastConnected.put(service(attempt.target), clock.nanos());
      if (lastConnected.size() > MAX_SERVICES) {
        lastConnected.remove(lastConnected.keySet().iterator().next());
      }
    }
  }

  synchronized void threw(Object socket, Throwable thrown) {
    Attempt attempt = attempts.get(socket);
    // A misuse, such as a second connect, leaves the pending attempt as it is.
    if (attempt == null || (attempt.wasPending && !(thrown instanceof IOException))) {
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
