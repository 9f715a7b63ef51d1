package io.inetrc.testkit;

import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.xbill.DNS.Message;
import org.xbill.DNS.OPTRecord;

/** A query and the way back to its sender. It may be answered late, twice, or from any thread. */
public final class Exchange {
  private static final int PLAIN_UDP_PAYLOAD = 512;

  interface Peer {
    void send(Datagram datagram);

    void disconnect();
  }

  private final Query query;
  private final Zone zone;
  private final Peer peer;
  private final ScheduledExecutorService scheduler;

  Exchange(Query query, Zone zone, Peer peer, ScheduledExecutorService scheduler) {
    this.query = query;
    this.zone = zone;
    this.peer = peer;
    this.scheduler = scheduler;
  }

  public Query query() {
    return query;
  }

  /** A new copy of what a healthy server would reply, from the zone as it is now. */
  public Message normalReply() {
    return zone.reply(query.message());
  }

  /** Sends the reply, truncated if it is larger than the client can take. */
  public void send(Message reply) {
    send(Datagram.of(reply.toWire(payloadSize())));
  }

  public void send(Datagram datagram) {
    peer.send(datagram);
  }

  /** Closes a TCP connection. Over UDP nothing happens. */
  public void disconnect() {
    peer.disconnect();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failed behaviour shows as a missing reply.
  void after(Duration delay, Behaviour behaviour) {
    scheduler.schedule(() -> behaviour.handle(this), delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  private int payloadSize() {
    if (query.tcp()) {
      return Message.MAXLENGTH;
    }
    OPTRecord opt = query.message().getOPT();
    return opt == null ? PLAIN_UDP_PAYLOAD : Math.max(PLAIN_UDP_PAYLOAD, opt.getPayloadSize());
  }
}
