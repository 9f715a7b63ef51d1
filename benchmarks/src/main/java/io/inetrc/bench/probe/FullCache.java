package io.inetrc.bench.probe;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inetrc.LookupException;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.engine.Families;
import io.inetrc.internal.engine.Platform;
import io.inetrc.internal.observe.LookupEvents;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Clock;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;

/**
 * For each cache size on its input, fills a resolver's cache and prints the nanoseconds of a hit,
 * of a miss that evicts, and of sweeping one name away. Answers come from memory and are loopback
 * addresses, since a round trip or a look at the routes would hide the cache's share.
 */
public final class FullCache {
  private static final int NAMES_IN_USE = 1_000;
  private static final int PASSES = 500;

  private FullCache() {}

  public static void main(String[] unused) throws IOException {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = input.readLine()) != null; ) {
      System.out.println(measure(Integer.parseInt(line)));
    }
  }

  private static String measure(int size) throws LookupException {
    Inetrc inetrc =
        Inetrc.fromText("{lookup, [native]}. {max_ttl, 3600}. {cache_size, " + size + "}.");
    try (Engine engine =
        new Engine(
            inetrc, SystemDefaults.ofThisJvm(), new InMemory(), Clock.SYSTEM, LookupEvents.NONE)) {
      meanNanos(engine, names("old", size, 1), 1);
      // Otherwise only the longer run would meet a collection, and be charged for it.
      System.gc();
      double eviction = meanNanos(engine, names("new", size, 1), 1);
      // What the collector has not yet moved is not what a cache of long standing looks like.
      System.gc();
      double hit = meanNanos(engine, names("new", NAMES_IN_USE, size / NAMES_IN_USE), PASSES);
      long start = System.nanoTime();
      int swept = engine.flush(null);
      double sweep = (double) (System.nanoTime() - start) / swept;
      if (swept != size || engine.counters().misses() != 2L * size) {
        throw new IllegalStateException("swept " + swept + " after " + engine.counters());
      }
      return hit + " " + eviction + " " + sweep;
    }
  }

  private static String[] names(String prefix, int count, int step) {
    String[] names = new String[count];
    Arrays.setAll(names, i -> prefix + (1_000_000 + i * step) + ".test");
    return names;
  }

  private static double meanNanos(Engine engine, String[] names, int passes)
      throws LookupException {
    long addresses = 0;
    long start = System.nanoTime();
    for (int pass = 0; pass < passes; pass++) {
      for (String name : names) {
        addresses += engine.addresses(name).length;
      }
    }
    return (double) (System.nanoTime() - start) * InMemory.ADDRESSES / addresses;
  }

  private static final class InMemory implements Platform {
    static final int ADDRESSES = 5;

    @Override
    public Families families() {
      return Families.IPV4_FIRST;
    }

    @Override
    public String hostName() {
      return "box";
    }

    @Override
    public InetAddress[] addresses(String name) throws UnknownHostException {
      InetAddress[] addresses = new InetAddress[ADDRESSES];
      for (int i = 0; i < ADDRESSES; i++) {
        addresses[i] = InetAddress.getByAddress(name, new byte[] {127, 0, 0, (byte) (i + 1)});
      }
      return addresses;
    }

    @Override
    public String name(InetAddress address) throws UnknownHostException {
      throw new UnknownHostException(address.getHostAddress());
    }
  }
}
