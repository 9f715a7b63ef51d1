package io.inetrc.internal.transport;

import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Uninterruptibly;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Semaphore;

/**
 * Real sockets, driven by the thread that looks up: a hand-over to an I/O thread would cost as much
 * as the query. They are all non-blocking, because an interrupt closes a blocking channel.
 */
public final class SocketNetwork implements Network {
  static final int MAX_SESSIONS = 512;
  private static final int MAX_IDLE_SELECTORS = 4;

  private final Clock clock;
  private final Semaphore sessions = new Semaphore(MAX_SESSIONS, true);
  private final Queue<Selector> idleSelectors = new ArrayBlockingQueue<>(MAX_IDLE_SELECTORS);
  private volatile boolean closed;

  public SocketNetwork(Clock clock) {
    this.clock = clock;
  }

  @Override
  public Session open(long deadline) throws IOException {
    if (!Uninterruptibly.acquire(sessions, deadline - clock.nanos())) {
      throw new IOException(MAX_SESSIONS + " other lookups are waiting for name servers");
    }
    try {
      Selector idle = idleSelectors.poll();
      return new SelectorSession(idle != null ? idle : Selector.open());
    } catch (IOException | RuntimeException | Error e) {
      sessions.release();
      throw e;
    }
  }

  @Override
  public void close() {
    closed = true;
    for (Selector idle = idleSelectors.poll(); idle != null; idle = idleSelectors.poll()) {
      ChannelExchange.closeQuietly(idle);
    }
  }

  private void recycle(Selector selector) {
    try {
      // A registered channel keeps its descriptor until the selector has run once more.
      selector.selectNow();
      if (idleSelectors.offer(selector)) {
        if (closed) {
          close();
        }
        return;
      }
    } catch (IOException unusable) {
      // It is closed below, like one that is not needed.
    }
    ChannelExchange.closeQuietly(selector);
  }

  private final class SelectorSession implements Session {
    private final Selector selector;
    private final List<Exchange> exchanges = new ArrayList<>();

    SelectorSession(Selector selector) {
      this.selector = selector;
    }

    @Override
    public Exchange send(Server server, boolean tcp, byte[] query, Receiver receiver)
        throws IOException {
      InetSocketAddress target =
          new InetSocketAddress(server.address().toInetAddress(null), server.port());
      ChannelExchange exchange =
          tcp ? new TcpExchange(receiver) : new UdpExchange(target, receiver);
      exchanges.add(exchange);
      try {
        exchange.start(selector, target, query);
      } catch (IOException e) {
        exchange.close();
        throw e;
      }
      return exchange;
    }

    @Override
    public void await(long moment) throws IOException {
      long millis = (moment - clock.nanos() + Clock.MILLISECOND - 1) / Clock.MILLISECOND;
      // With the flag set, select would return at once and the lookup would spin.
      boolean interrupted = Thread.interrupted();
      try {
        if (millis > 0) {
          selector.select(millis);
        } else {
          selector.selectNow();
        }
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
      List<SelectionKey> ready = new ArrayList<>(selector.selectedKeys());
      selector.selectedKeys().clear();
      for (SelectionKey key : ready) {
        if (key.isValid()) {
          ((ChannelExchange) key.attachment()).ready(key);
        }
      }
    }

    @Override
    public void close() {
      try {
        for (Exchange exchange : exchanges) {
          exchange.close();
        }
        recycle(selector);
      } finally {
        sessions.release();
      }
    }
  }
}
