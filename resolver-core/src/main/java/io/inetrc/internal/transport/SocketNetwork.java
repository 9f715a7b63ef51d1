package io.inetrc.internal.transport;

import io.inetrc.Family;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.support.Clock;
import java.io.IOException;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Real sockets, driven by the threads that look up: a hand-over to an I/O thread would cost as much
 * as the query. They are all non-blocking, because an interrupt closes a blocking channel.
 */
public final class SocketNetwork implements Network {
  private final Clock clock;
  private final Links links = new Links();
  private final ReentrantLock lock = new ReentrantLock();
  private @Nullable SharedSelector selector;
  private int sessions;
  private boolean closed;

  public SocketNetwork(Clock clock) {
    this.clock = clock;
  }

  @Override
  public Session open() throws CannotAsk {
    lock.lock();
    try {
      if (selector == null) {
        selector = new SharedSelector(clock);
      }
      sessions++;
      return new SocketSession(this, selector, links);
    } catch (IOException e) {
      throw new CannotAsk(String.valueOf(e.getMessage()));
    } finally {
      lock.unlock();
    }
  }

  @Override
  public boolean hasRoute(IpAddress address) {
    return address.isLoopback() || RoutingTable.hasRoute(address);
  }

  @Override
  public boolean hasAddress(Family family) {
    return RoutingTable.hasAddress(family);
  }

  /** Takes effect once the sessions that are open have closed. */
  @Override
  public void close() {
    release(0, true);
  }

  void sessionClosed() {
    release(1, false);
  }

  private void release(int endedSessions, boolean closing) {
    lock.lock();
    try {
      sessions -= endedSessions;
      closed |= closing;
      if (closed && sessions == 0 && selector != null) {
        Link.closeQuietly(selector.selector);
        selector = null;
      }
    } finally {
      lock.unlock();
    }
  }
}
