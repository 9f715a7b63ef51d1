package io.inetrc.internal.order;

import io.inetrc.internal.settings.Order;
import java.net.InetAddress;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/** Reorders one name's addresses for one caller: each family apart, failed addresses last. */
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

  /** Reorders in place. The second family, if any, begins at {@code split}. */
  public void apply(InetAddress[] addresses, int split, FailedAddresses failed) {
    if (this == FIXED || (order == Order.PRESERVE && failed.isEmpty())) {
      return;
    }
    long turn = order == Order.ROTATE ? turns.getAndIncrement() : 0;
    applyToFamily(addresses, 0, split, turn, failed);
    applyToFamily(addresses, split, addresses.length, turn, failed);
  }

  private void applyToFamily(
      InetAddress[] addresses, int from, int to, long turn, FailedAddresses failed) {
    if (to - from > 1) {
      // Setting the failed ones aside first keeps a rotation even among the others.
      int firstFailed = failed.moveLast(addresses, from, to);
      reorder(addresses, from, firstFailed, turn);
      reorder(addresses, firstFailed, to, turn);
    }
  }

  private void reorder(InetAddress[] addresses, int from, int to, long turn) {
    if (to - from < 2) {
      return;
    }
    if (order == Order.SHUFFLE) {
      shuffle(addresses, from, to);
    } else if (order == Order.ROTATE) {
      int newFirst = from + (int) (turn % (to - from));
      reverse(addresses, from, newFirst);
      reverse(addresses, newFirst, to);
      reverse(addresses, from, to);
    }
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
