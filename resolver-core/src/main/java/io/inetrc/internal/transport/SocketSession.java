package io.inetrc.internal.transport;

import io.inetrc.internal.settings.Server;
import io.inetrc.internal.transport.Network.CannotAsk;
import io.inetrc.internal.transport.Network.Exchange;
import io.inetrc.internal.transport.Network.Receiver;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One lookup's use of the sockets. Any thread may fill its inbox; its own thread empties it. */
final class SocketSession implements Network.Session {
  @SuppressWarnings("ArrayRecordComponent")
  private record Arrival(LinkExchange to, byte @Nullable [] message, @Nullable IOException fault) {}

  private final SocketNetwork network;
  private final SharedSelector selector;
  private final Links links;
  private final List<LinkExchange> exchanges = new ArrayList<>();
  private final Queue<Arrival> inbox = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Thread waiting;

  SocketSession(SocketNetwork network, SharedSelector selector, Links links) {
    this.network = network;
    this.selector = selector;
    this.links = links;
  }

  @Override
  public Exchange connect(Server server, boolean tcp, Receiver receiver) throws IOException {
    LinkExchange exchange = new LinkExchange(receiver);
    Link own = tcp ? ownConnectionTo(server) : null;
    exchange.link = links.join(server, tcp, own, exchange, selector.selector);
    exchanges.add(exchange);
    return exchange;
  }

  private @Nullable Link ownConnectionTo(Server server) {
    for (LinkExchange exchange : exchanges) {
      if (exchange.link instanceof TcpLink link && link.server.equals(server)) {
        return link;
      }
    }
    return null;
  }

  @Override
  public void await(long moment) throws CannotAsk {
    waiting = Thread.currentThread();
    try {
      selector.await(inbox, moment);
    } catch (IOException e) {
      throw new CannotAsk(String.valueOf(e.getMessage()));
    } finally {
      waiting = null;
    }
    if (inbox.isEmpty()) {
      readOwnLinks();
    }
    for (int left = inbox.size(); left > 0; left--) {
      Arrival arrival = inbox.remove();
      arrival.to.deliver(arrival);
    }
  }

  // Whoever runs the selector may be a virtual thread that finds no carrier.
  private void readOwnLinks() {
    ByteBuffer scratch = ByteBuffer.allocate(UdpLink.BUFFER_BYTES);
    for (LinkExchange exchange : exchanges) {
      if (exchange.link != null) {
        exchange.link.read(scratch);
      }
    }
  }

  @Override
  public void close() {
    for (LinkExchange exchange : exchanges) {
      exchange.close();
    }
    selector.releaseClosedChannels();
    network.sessionClosed();
  }

  private void arrived(Arrival arrival) {
    inbox.add(arrival);
    Thread thread = waiting;
    if (thread != null && thread != Thread.currentThread()) {
      LockSupport.unpark(thread);
    }
  }

  private final class LinkExchange implements Exchange, Link.User {
    private final Receiver receiver;
    private volatile int[] ids = {};
    private @Nullable Link link;

    LinkExchange(Receiver receiver) {
      this.receiver = receiver;
    }

    @Override
    public void send(byte[] query) throws IOException {
      int[] more = Arrays.copyOf(ids, ids.length + 1);
      more[more.length - 1] = idOf(query);
      ids = more;
      // A link that has broken has said so already, or is about to.
      if (link != null && link.channel().isOpen()) {
        try {
          link.send(query);
        } catch (IOException e) {
          link.fail(e);
        }
        selector.linksChanged();
      }
    }

    @Override
    public void close() {
      if (link != null) {
        links.leave(link, this);
        link = null;
      }
    }

    @Override
    public void offer(byte[] message) {
      for (int id : ids) {
        if (message.length >= Short.BYTES && id == idOf(message)) {
          arrived(new Arrival(this, message, null));
          return;
        }
      }
    }

    @Override
    public void broken(IOException cause) {
      arrived(new Arrival(this, null, cause));
    }

    void deliver(Arrival arrival) {
      if (link != null && arrival.message != null) {
        receiver.received(arrival.message);
      } else if (link != null && arrival.fault != null) {
        close();
        receiver.failed(arrival.fault);
      }
    }

    private static int idOf(byte[] message) {
      return (message[0] & 0xff) << Byte.SIZE | (message[1] & 0xff);
    }
  }
}
