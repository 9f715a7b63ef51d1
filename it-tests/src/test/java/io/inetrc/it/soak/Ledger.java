package io.inetrc.it.soak;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentNavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;

/**
 * Every set of addresses that a server gave out. No two share an address, so a name changes with
 * every reply, and any address that a caller gets leads back to the reply that it came in.
 */
final class Ledger {
  /** Far longer than any answer may be used. */
  private static final long MEMORY = SECONDS.toNanos(60);

  private static final int MEMBER_BITS = 3;
  private static final int MAX_ADDRESSES = 5;

  /** The serial of no reply, for the addresses in forged packets. */
  static final int FORGED = 0;

  static final class Reply {
    final Host host;
    final long sentAt = System.nanoTime();
    private final int serial;
    private final boolean ipv6;
    private final AtomicReference<Long> firstSeen = new AtomicReference<>();

    private Reply(Host host, int serial, boolean ipv6) {
      this.host = host;
      this.serial = serial;
      this.ipv6 = ipv6;
    }

    /** Neither ascending nor descending, so that sorting would show. */
    List<InetAddress> addresses() {
      return IntStream.rangeClosed(0, serial % MAX_ADDRESSES)
          .mapToObj(i -> address(serial, (serial + 3 * i) % MAX_ADDRESSES, ipv6))
          .toList();
    }

    /** When a caller first had it. The resolver had it before that, however loaded the machine. */
    long firstSeen(long now) {
      firstSeen.compareAndSet(null, now);
      return firstSeen.get();
    }
  }

  private final ConcurrentNavigableMap<Integer, Reply> replies = new ConcurrentSkipListMap<>();
  private final AtomicInteger serials = new AtomicInteger(FORGED);

  Reply enter(Host host, boolean ipv6) {
    Reply reply = new Reply(host, serials.incrementAndGet(), ipv6);
    replies.put(reply.serial, reply);
    return reply;
  }

  /** Null if no server gave the address out, or only long ago. */
  Reply sourceOf(InetAddress address) {
    byte[] bytes = address.getAddress();
    return replies.get(ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES) >>> MEMBER_BITS);
  }

  void forgetOld() {
    for (Map.Entry<Integer, Reply> oldest;
        (oldest = replies.firstEntry()) != null
            && System.nanoTime() - oldest.getValue().sentAt > MEMORY; ) {
      replies.remove(oldest.getKey());
    }
  }

  void clear() {
    replies.clear();
  }

  static InetAddress address(int serial, int member, boolean ipv6) {
    ByteBuffer bytes = ipv6 ? ByteBuffer.allocate(16).putInt(0x20010db8) : ByteBuffer.allocate(4);
    bytes.putInt(bytes.capacity() - Integer.BYTES, (serial << MEMBER_BITS) | member);
    try {
      return InetAddress.getByAddress(bytes.array());
    } catch (UnknownHostException e) {
      throw new AssertionError(e);
    }
  }
}
