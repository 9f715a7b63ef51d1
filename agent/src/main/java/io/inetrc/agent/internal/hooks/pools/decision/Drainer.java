package io.inetrc.agent.internal.hooks.pools.decision;

import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Scheduler;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.OptionalLong;
import java.util.WeakHashMap;
import java.util.random.RandomGenerator;

/**
 * Answers, for any client, whether a connection should be discarded at this borrow. Pools ask on
 * event loops and under their own locks, so nothing here waits.
 */
public final class Drainer {
  /** How long before a connection is due the probing starts. */
  private static final long PROBE_LEAD = 2 * Clock.SECOND;

  private static final long FOLLOW_EVERY = 250 * Clock.MILLISECOND;
  private static final long FOLLOW_UNANSWERED = 10 * Clock.SECOND;
  private static final long FOLLOW_OUTDATED = 120 * Clock.SECOND;

  private enum Standing {
    CURRENT,
    UNANSWERED,
    OUTDATED,
    DUE
  }

  private final Names names;
  private final Prober prober;
  private final Clock clock;
  private final Scheduler scheduler;
  private final RandomGenerator random;
  private final Tally tally = new Tally();
  private final Map<Destination.Key, WeakReference<Destination>> destinations = new WeakHashMap<>();
  private volatile long watchingSince;

  public Drainer(
      Names names, Prober prober, Clock clock, Scheduler scheduler, RandomGenerator random) {
    this.names = names;
    this.prober = prober;
    this.clock = clock;
    this.scheduler = scheduler;
    this.random = random;
    watchingSince = clock.nanos();
  }

  /** From now on the pools report their connections. */
  public void startWatching() {
    watchingSince = clock.nanos();
  }

  /** Begins the record of a connection, which the caller keeps for as long as that lives. */
  public Pooled track(Peer peer) {
    return track(peer, false);
  }

  /**
   * The same, for one that has lain in its pool since before we began to watch. If it is on a lost
   * address its age counts from then, or a quiet pool's connections would wait one after another.
   */
  public Pooled trackEarlier(Peer peer) {
    return track(peer, true);
  }

  private Pooled track(Peer peer, boolean isEarlier) {
    Destination destination = destination(new Destination.Key(peer.name(), peer.port()));
    // A change that shows now came before this connection.
    History history = covers(destination) ? destination.look() : null;
    boolean isLost = history != null && !history.addresses().containsAll(peer.addresses());
    long born = isEarlier && isLost ? watchingSince : clock.nanos();
    return new Pooled(destination, peer.addresses(), born, random.nextDouble());
  }

  /** Whether the pool should discard the connection that it is about to lend. */
  public boolean isDueAtBorrow(Pooled connection) {
    if (connection.isDrained()) {
      return true;
    }
    Standing standing = standing(connection);
    if (standing == Standing.DUE && connection.used) {
      return true;
    }
    connection.markUsed();
    if (standing != Standing.CURRENT) {
      follow(connection);
    }
    return false;
  }

  /** Notes that the pool discards the connection. */
  public void drain(Pooled connection) {
    if (connection.drained.compareAndSet(false, true)) {
      tally.count(connection.destination.key.name());
    }
  }

  /** Whether the settings ask for the connection's name to be drained. */
  public boolean covers(Pooled connection) {
    return covers(connection.destination);
  }

  public Map<String, Long> drainedByName() {
    return tally.counts();
  }

  private boolean covers(Destination destination) {
    return names.drainSeconds(destination.key.name()) > 0;
  }

  private Standing standing(Pooled connection) {
    Destination destination = connection.destination;
    long period = names.drainSeconds(destination.key.name()) * Clock.SECOND;
    if (period == 0) {
      return Standing.CURRENT;
    }
    History history = destination.look();
    if (history == null) {
      return Standing.UNANSWERED;
    }
    OptionalLong since = history.outdated(connection.born, connection.dialled);
    if (since.isEmpty()) {
      return Standing.CURRENT;
    }
    long moment = since.getAsLong() + (long) (connection.share * period);
    long due = Clock.later(moment, connection.born + period);
    long now = clock.nanos();
    if (Clock.reached(now, due - PROBE_LEAD)) {
      destination.keepProved(history.addresses(), prober, scheduler);
    }
    boolean isDue =
        Clock.reached(now, due)
            && destination.allowsReplacing(connection.dialled, history.addresses());
    return isDue ? Standing.DUE : Standing.OUTDATED;
  }

  /**
   * Keeps the answer and the proof fresh for the next borrow. Without this, a pool that is used
   * less often than they expire would never have both.
   */
  private void follow(Pooled connection) {
    connection.lastKept = clock.nanos();
    if (connection.destination.followed.getAndSet(connection) == null) {
      lookAgainSoon(connection.destination);
    }
  }

  private void lookAgainSoon(Destination destination) {
    scheduler.at(clock.nanos() + FOLLOW_EVERY, () -> lookAgain(destination));
  }

  private void lookAgain(Destination destination) {
    Pooled connection = destination.followed.get();
    boolean goesOn = false;
    try {
      goesOn = connection != null && isWorthFollowing(connection);
    } finally {
      if (goesOn || !destination.followed.compareAndSet(connection, null)) {
        lookAgainSoon(destination);
      }
    }
  }

  private boolean isWorthFollowing(Pooled connection) {
    long unused = clock.nanos() - connection.lastKept;
    if (connection.isDrained() || unused >= FOLLOW_OUTDATED) {
      return false;
    }
    Standing standing = standing(connection);
    if (standing == Standing.UNANSWERED) {
      // One that is known to be outdated outlasts a gap between two answers.
      return unused < FOLLOW_UNANSWERED || connection.destination.hasOutdated(connection);
    }
    return standing != Standing.CURRENT;
  }

  private Destination destination(Destination.Key key) {
    synchronized (destinations) {
      WeakReference<Destination> known = destinations.get(key);
      Destination destination = known == null ? null : known.get();
      if (destination == null) {
        destination = new Destination(key, names, clock);
        // The entry must hang on the new one's key.
        destinations.remove(key);
        destinations.put(key, new WeakReference<>(destination));
      }
      return destination;
    }
  }
}
