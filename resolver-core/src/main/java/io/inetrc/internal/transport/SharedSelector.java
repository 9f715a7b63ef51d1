package io.inetrc.internal.transport;

import io.inetrc.internal.support.Clock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * One selector for all lookups, with no thread of its own. The first caller to wait runs it, reads
 * for everybody and wakes those it has read for; when it leaves, the next one takes over. So a lone
 * lookup pays for no hand-over, and a thousand need no more descriptors than one.
 */
final class SharedSelector implements Consumer<SelectionKey> {
  final Selector selector = Selector.open();

  private final Clock clock;
  private final ReentrantLock running = new ReentrantLock();
  private final Queue<Thread> parked = new ConcurrentLinkedQueue<>();
  private final ByteBuffer scratch = ByteBuffer.allocate(UdpLink.BUFFER_BYTES);
  private volatile boolean holdsClosedChannels;

  SharedSelector(Clock clock) throws IOException {
    this.clock = clock;
  }

  /** Returns once {@code inbox} has something, or the moment is reached. */
  void await(Queue<?> inbox, long moment) throws IOException {
    boolean interrupted = false;
    try {
      do {
        // With the flag set, neither select nor park would wait, and the lookup would spin.
        interrupted |= Thread.interrupted();
        if (running.tryLock()) {
          select(inbox, moment - clock.nanos());
        } else {
          park(inbox, moment - clock.nanos());
        }
      } while (inbox.isEmpty() && !Clock.reached(clock.nanos(), moment));
    } finally {
      passOn();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** A select under way knows nothing of a link that was opened, or has failed, since it began. */
  void linksChanged() {
    if (running.isLocked()) {
      selector.wakeup();
    }
  }

  /** A registered channel keeps its descriptor until the selector has run once more. */
  void releaseClosedChannels() {
    holdsClosedChannels = true;
    passOn();
    if (holdsClosedChannels) {
      selector.wakeup();
    }
  }

  @Override
  public void accept(SelectionKey key) {
    ((Link) key.attachment()).read(scratch);
  }

  private void select(Queue<?> inbox, long nanos) throws IOException {
    try {
      holdsClosedChannels = false;
      if (nanos > 0 && inbox.isEmpty()) {
        selector.select(this, (nanos + Clock.MILLISECOND - 1) / Clock.MILLISECOND);
      } else {
        selector.selectNow(this);
      }
    } finally {
      running.unlock();
    }
  }

  private void park(Queue<?> inbox, long nanos) {
    parked.add(Thread.currentThread());
    if (running.isLocked() && inbox.isEmpty()) {
      LockSupport.parkNanos(this, nanos);
    }
    parked.remove(Thread.currentThread());
  }

  /** Whoever stops waiting sees to it that the others are not left without a reader. */
  private void passOn() {
    while (holdsClosedChannels && running.tryLock()) {
      try {
        select(parked, 0);
      } catch (IOException unusable) {
        // The next lookup meets the same fault, and reports it.
      }
    }
    Thread next = parked.peek();
    if (next != null && !running.isLocked()) {
      LockSupport.unpark(next);
    }
  }
}
