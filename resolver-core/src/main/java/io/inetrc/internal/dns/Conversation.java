package io.inetrc.internal.dns;

import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.DnsSettings;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.transport.Network;
import io.inetrc.internal.transport.Network.CannotAsk;
import io.inetrc.internal.transport.Network.Session;
import java.util.List;

/**
 * What the questions of one lookup share. One thread at a time uses it, in passes: it does what is
 * due, and then waits for a reply or for the first moment that the pass found not {@link #reached}.
 */
final class Conversation implements AutoCloseable {
  final Network network;
  final Session session;
  final DnsSettings settings;
  final Asker asker;
  final long timeout;

  /** Counts the outcomes that inquiries have come to, so that a change shows. */
  int outcomes;

  private final NameServers servers;
  private final Clock clock;
  private final int rotation;
  private Trace trace;
  private long now;
  private long wakeAt;

  Conversation(Network network, DnsSettings settings, Asker asker, NameServers servers, Clock clock)
      throws CannotAsk {
    this.network = network;
    this.settings = settings;
    this.asker = asker;
    this.servers = servers;
    this.clock = clock;
    timeout = settings.timeoutMillis() * Clock.MILLISECOND;
    rotation = settings.rotate() ? servers.nextRotation() : 0;
    trace = asker.trace();
    session = network.open();
    beginPass();
  }

  Trace trace() {
    return trace;
  }

  void stopTracing() {
    trace = Trace.NONE;
  }

  List<NameServer> inOrder(List<Server> configured) {
    return servers.inOrder(configured, rotation);
  }

  /** The last reading of the clock. */
  long now() {
    return now;
  }

  long readClock() {
    now = clock.nanos();
    return now;
  }

  /** Whether the moment has come. If not, the next pass is made by then. */
  boolean reached(long moment) {
    if (Clock.reached(now, moment)) {
      return true;
    }
    wakeAt = Clock.earlier(wakeAt, moment);
    return false;
  }

  void awaitNextPass() throws CannotAsk {
    session.await(wakeAt);
    beginPass();
  }

  private void beginPass() {
    wakeAt = readClock() + timeout;
  }

  @Override
  public void close() {
    session.close();
  }
}
