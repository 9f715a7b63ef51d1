package io.inetrc.agent.internal.hooks.pools.decision;

import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** What the connections to one name and port share. It lives as long as one of them does. */
final class Destination {
  record Key(String name, int port) {}

  final Key key;

  /** The connection for whose next borrow the answer and the proof are being kept ready. */
  final AtomicReference<@Nullable Pooled> followed = new AtomicReference<>();

  private final Names names;
  private final Clock clock;
  private final AtomicBoolean probing = new AtomicBoolean();
  private volatile @Nullable History history;
  private volatile @Nullable Proof proof;

  Destination(Key key, Names names, Clock clock) {
    this.key = key;
    this.names = names;
    this.clock = clock;
  }

  /** Takes in the current answer. Returns null if there is no fresh one. */
  @Nullable History look() {
    Set<InetAddress> fresh = names.freshAddresses(key.name());
    if (fresh == null) {
      return null;
    }
    History known = history;
    return known != null && known.addresses().equals(fresh) ? known : record();
  }

  // Asks again, or a slow thread could record an older answer as a change.
  private synchronized @Nullable History record() {
    Set<InetAddress> fresh = names.freshAddresses(key.name());
    if (fresh == null) {
      return null;
    }
    History known = history;
    if (known == null) {
      history = History.first(fresh, clock.nanos());
    } else if (!known.addresses().equals(fresh)) {
      history = known.then(fresh, names.spreads(key.name()), clock.nanos());
    }
    return history;
  }

  /** Whether the last answer, fresh or not, left the connection out of date. */
  boolean hasOutdated(Pooled connection) {
    History known = history;
    return known != null && known.outdated(connection.born, connection.dialled).isPresent();
  }

  /** Starts a probe of these addresses, unless one is recent or under way. */
  void keepProved(Set<InetAddress> addresses, Prober prober, Executor background) {
    Proof known = proof;
    if ((known == null || known.needsRenewal(addresses, clock.nanos()))
        && probing.compareAndSet(false, true)) {
      background.execute(() -> probe(addresses, prober));
    }
  }

  private void probe(Set<InetAddress> addresses, Prober prober) {
    Set<InetAddress> accepting = Set.of();
    try {
      Set<InetAddress> found = prober.accepting(addresses, key.port());
      // First, so that the dead ones go last before any connection is replaced.
      names.probed(key.name(), key.port(), addresses, found);
      accepting = found;
    } finally {
      proof = new Proof(addresses, accepting, clock.nanos());
      probing.set(false);
    }
  }

  boolean allowsReplacing(Set<InetAddress> dialled, Set<InetAddress> current) {
    Proof known = proof;
    return known != null && known.allowsReplacing(dialled, current, clock.nanos());
  }
}
