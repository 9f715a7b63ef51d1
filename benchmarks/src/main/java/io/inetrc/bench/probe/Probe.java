package io.inetrc.bench.probe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryUsage;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** An application that takes one order a line and prints one line of figures for each. */
public final class Probe {
  /** How long {@code time} waits for a lookup. */
  public static final int PATIENCE_SECONDS = 16;

  private final Client client = Client.ofThisJvm();
  private final List<GarbageCollectorMXBean> collectors =
      ManagementFactory.getGarbageCollectorMXBeans();

  private Probe() {}

  public static void main(String[] unused) throws IOException {
    Probe probe = new Probe();
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = input.readLine()) != null; ) {
      System.out.println(probe.obey(line.split(" ", -1)));
    }
  }

  private Object obey(String[] words) throws UnknownHostException {
    return switch (words[0]) {
      case "time" -> time(words[1]);
      case "each" -> meanNanos(words[1], Integer.parseInt(words[2]));
      case "first" -> firstMeans(words[1], Integer.parseInt(words[2]), Integer.parseInt(words[3]));
      case "steady" -> steady(Integer.parseInt(words[1]), List.of(words).subList(2, words.length));
      case "slowest" -> slowestNanos(words[1], Integer.parseInt(words[2]));
      case "spread" -> spread(words[1], Integer.parseInt(words[2]));
      case "heap" -> liveBytes();
      default -> throw new IllegalArgumentException("no such order: " + words[0]);
    };
  }

  /** The nanoseconds that one lookup took, and how it ended. */
  private String time(String name) {
    return CompletableFuture.supplyAsync(() -> timeHere(name), Probe::onDaemonThread)
        .completeOnTimeout(SECONDS.toNanos(PATIENCE_SECONDS) + " hangs", PATIENCE_SECONDS, SECONDS)
        .join();
  }

  private String timeHere(String name) {
    long start = System.nanoTime();
    try {
      client.lookUp(name);
      return (System.nanoTime() - start) + " answers";
    } catch (UnknownHostException e) {
      return (System.nanoTime() - start) + " fails";
    }
  }

  private static void onDaemonThread(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    thread.start();
  }

  /** Looks up {@code count} different names below the domain. */
  private long meanNanos(String domain, int count) throws UnknownHostException {
    long start = System.nanoTime();
    for (int i = 0; i < count; i++) {
      client.lookUp("n" + i + "." + domain);
    }
    return (System.nanoTime() - start) / count;
  }

  /** The means from the second lookup to the {@code early}th, and to the last. */
  private String firstMeans(String domain, int early, int count) throws UnknownHostException {
    String[] names = new String[count];
    Arrays.setAll(names, i -> "n" + i + "." + domain);
    long[] ends = new long[count];
    for (int i = 0; i < count; i++) {
      client.lookUp(names[i]);
      ends[i] = System.nanoTime();
    }
    return (ends[early - 1] - ends[0]) / (early - 1)
        + " "
        + (ends[count - 1] - ends[0]) / (count - 1);
  }

  /** Looks each name up every 10 ms, on a thread of its own, whatever comes of it. */
  private String steady(int seconds, List<String> names) {
    long end = System.nanoTime() + SECONDS.toNanos(seconds);
    for (String name : names) {
      onDaemonThread(
          () -> {
            while (System.nanoTime() - end < 0) {
              timeHere(name);
              LockSupport.parkNanos(MILLISECONDS.toNanos(10));
            }
          });
    }
    while (System.nanoTime() - end < 0) {
      LockSupport.parkNanos(end - System.nanoTime());
    }
    return "done";
  }

  /** Looks a name up every millisecond, leaving out the first lookup and those that met a pause. */
  private long slowestNanos(String name, int seconds) throws UnknownHostException {
    client.lookUp(name);
    long end = System.nanoTime() + SECONDS.toNanos(seconds);
    long slowest = 0;
    while (System.nanoTime() - end < 0) {
      long collections = collections();
      long start = System.nanoTime();
      client.lookUp(name);
      long nanos = System.nanoTime() - start;
      if (collections() == collections) {
        slowest = Math.max(slowest, nanos);
      }
      LockSupport.parkNanos(MILLISECONDS.toNanos(1));
    }
    return slowest;
  }

  private long collections() {
    long count = 0;
    for (GarbageCollectorMXBean collector : collectors) {
      count += collector.getCollectionCount();
    }
    return count;
  }

  /** How often each address came first, by address. */
  private String spread(String name, int count) throws UnknownHostException {
    Map<String, Integer> firsts = new TreeMap<>();
    for (var address : client.lookUp(name)) {
      firsts.put(address.getHostAddress(), 0);
    }
    for (int i = 0; i < count; i++) {
      firsts.merge(client.lookUp(name)[0].getHostAddress(), 1, Integer::sum);
    }
    return firsts.values().stream().map(String::valueOf).collect(joining(" "));
  }

  private static long liveBytes() {
    // The second collection takes what cleaners released after the first.
    System.gc();
    System.gc();
    long bytes = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage afterCollection = pool.getCollectionUsage();
      bytes += afterCollection == null ? 0 : afterCollection.getUsed();
    }
    return bytes;
  }
}
