package io.inetrc.agent.internal.hooks.pools.decision;

import java.net.InetAddress;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/** What we know of one pooled connection. It holds nothing of the application's. */
public final class Pooled {
  final Destination destination;
  final Set<InetAddress> dialled;

  /** The earliest moment at which we know it to have been there. */
  final long born;

  /** Its place in the time after a change, from 0 to 1. */
  final double share;

  final AtomicBoolean drained = new AtomicBoolean();
  volatile boolean used;
  volatile long lastKept;

  Pooled(Destination destination, Set<InetAddress> dialled, long born, double share) {
    this.destination = destination;
    this.dialled = dialled;
    this.born = born;
    this.share = share;
  }

  /** Notes a use that no borrow has told of. */
  public void markUsed() {
    if (!used) {
      used = true;
    }
  }

  public boolean isDrained() {
    return drained.get();
  }
}
