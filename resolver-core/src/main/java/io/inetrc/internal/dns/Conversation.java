package io.inetrc.internal.dns;

import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.DnsSettings;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.transport.Network.Session;
import java.io.IOException;
import java.util.List;
import java.util.function.LongPredicate;
import org.xbill.DNS.Name;

/** What the questions of one lookup share. One thread at a time uses it. */
final class Conversation implements AutoCloseable {

  /** Something that sends queries and waits for their replies. */
  interface Errand {
    /** Does what is due. */
    void advance(long now);

    /** When {@link #advance} is next due if nothing arrives; {@code latest} at most. */
    long nextDue(long now, long latest);
  }

  final Session session;
  final DnsSettings settings;
  final Clock clock;
  final long deadline;
  private final NameServers servers;
  private final int rotation;
  private Trace trace;

  Conversation(
      Session session,
      DnsSettings settings,
      NameServers servers,
      Clock clock,
      long deadline,
      Trace trace) {
    this.session = session;
    this.settings = settings;
    this.servers = servers;
    this.clock = clock;
    this.deadline = deadline;
    this.trace = trace;
    rotation = settings.rotate() ? servers.nextRotation() : 0;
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

  List<NameServer> serversFor(Name name) {
    return inOrder(settings.serversFor(Names.text(name)));
  }

  /** Runs an errand until it is {@code over} at some moment, or {@code limit} is reached. */
  void run(Errand errand, LongPredicate over, long limit) throws IOException {
    while (true) {
      long now = clock.nanos();
      errand.advance(now);
      if (over.test(now) || Clock.reached(now, limit)) {
        return;
      }
      session.await(errand.nextDue(now, limit));
    }
  }

  @Override
  public void close() {
    session.close();
  }
}
