package io.inetrc.internal.order;

import io.inetrc.internal.settings.Order;
import java.net.InetAddress;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Reorders one name's addresses for one caller. Within each family the failed ones go last, bar
 * those with no route, and a family of which all have failed goes after the other, if that has a
 * route.
 */
public final class Ordering {
  /** For names whose first address is an identity. Not even a failure changes their order. */
  public static final Ordering FIXED = new Ordering(Order.PRESERVE);

  static final Ordering PRESERVE = new Ordering(Order.PRESERVE);
  static final Ordering SHUFFLE = new Ordering(Order.SHUFFLE);

  private final Order order;
  private final AtomicLong turns;

  Ordering(Order order) {
    this.order = order;
    turns = new AtomicLong(ThreadLocalRandom.current().nextLong(1L << 32));
  }

  public Order order() {
    return order;
  }

  /** Reorders in place. {@code name} is in lower case. */
  public void apply(String name, InetAddress[] addresses, Layout layout, FailedAddresses failed) {
    if (this == FIXED || (order == Order.PRESERVE && failed.isEmpty())) {
      return;
    }
    long turn = order == Order.ROTATE ? turns.getAndIncrement() : 0;
    if (failed.isEmpty() && layout.firstUnrouted() == addresses.length) {
      // The usual hit: one family, and nothing to set apart.
      reorder(addresses, 0, addresses.length, turn);
    } else {
      applyToParts(name, addresses, layout, turn, failed);
    }
  }

  private void applyToParts(
      String name, InetAddress[] addresses, Layout layout, long turn, FailedAddresses failed) {
    int split = layout.split();
    int good = applyToFamily(name, addresses, 0, layout.firstUnrouted(), split, turn, failed);
    if (split < addresses.length
        && applyToFamily(
                name, addresses, split, layout.secondUnrouted(), addresses.length, turn, failed)
            > 0
        && good == 0
        && layout.firstUnrouted() > 0) {
      rotate(addresses, 0, split, addresses.length);
    }
  }

  /** Returns how many of the family's addresses have a route and have not failed. */
  private int applyToFamily(
      String name,
      InetAddress[] addresses,
      int from,
      int unrouted,
      int to,
      long turn,
      FailedAddresses failed) {
    // Setting the failed ones aside first keeps a rotation even among the others.
    int firstFailed = failed.moveLast(name, addresses, from, unrouted);
    reorder(addresses, from, firstFailed, turn);
    if (firstFailed < to) {
      reorder(addresses, firstFailed, unrouted, turn);
      reorder(addresses, unrouted, to, turn);
    }
    return firstFailed - from;
  }

  private void reorder(InetAddress[] addresses, int from, int to, long turn) {
    if (to - from < 2) {
      return;
    }
    if (order == Order.SHUFFLE) {
      shuffle(addresses, from, to);
    } else if (order == Order.ROTATE) {
      rotate(addresses, from, from + (int) (turn % (to - from)), to);
    }
  }

  private static void rotate(InetAddress[] addresses, int from, int newFirst, int to) {
    reverse(addresses, from, newFirst);
    reverse(addresses, newFirst, to);
    reverse(addresses, from, to);
  }

  // Unlike nextInt(bound) this does not divide. Its bias, bound in 2^32, cannot be observed.
  private static int below(int bound, ThreadLocalRandom random) {
    return (int) ((Integer.toUnsignedLong(random.nextInt()) * bound) >>> Integer.SIZE);
  }

  private static void shuffle(InetAddress[] addresses, int from, int to) {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    for (int next = from + 1; next < to; next++) {
      swap(addresses, next, from + below(next - from + 1, random));
    }
  }

  private static void reverse(InetAddress[] addresses, int from, int to) {
    for (int low = from, high = to - 1; low < high; low++, high--) {
      swap(addresses, low, high);
    }
  }

  private static void swap(InetAddress[] addresses, int one, int other) {
    InetAddress held = addresses[one];
    addresses[one] = addresses[other];
    addresses[other] = held;
  }
}
