package io.inetrc.it.soak;

import com.sun.management.UnixOperatingSystemMXBean;
import io.inetrc.testkit.Await;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * What the JVM holds.
 *
 * @param threads the agent's
 * @param sockets 0 except on Linux
 * @param descriptors sockets, selectors and files; 0 on Windows
 */
record Footprint(long threads, long sockets, long descriptors, long heapKib) {
  /** The resolver's timers. */
  private static final int RESIDENT_THREADS = 2;

  /** The resolver keeps up to four idle selectors, of up to three descriptors each. */
  private static final int SPARE_DESCRIPTORS = 12;

  /** A full cache, the classes that faults load, and the JDK's tables for so many threads. */
  private static final int SPARE_HEAP_KIB = 3 * 1024;

  private static final int POLL_MILLIS = 200;

  static Footprint measure() {
    System.gc();
    long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    return new Footprint(agentThreads(), openSockets(), openDescriptors(), heap / 1024);
  }

  static Footprint awaitReturnTo(Footprint before) throws InterruptedException {
    long start = System.nanoTime();
    // The heap comes last, because a collection would close sockets that were forgotten.
    while (agentThreads() > RESIDENT_THREADS
        || openSockets() > before.sockets
        || openDescriptors() > before.descriptors + SPARE_DESCRIPTORS
        || measure().heapKib > before.heapKib + SPARE_HEAP_KIB) {
      if (System.nanoTime() - start > Await.PATIENCE.toNanos()) {
        throw new AssertionError("went from " + before + " to " + measure());
      }
      TimeUnit.MILLISECONDS.sleep(POLL_MILLIS);
    }
    return measure();
  }

  private static long agentThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().startsWith("inetrc-"))
        .count();
  }

  private static long openSockets() {
    File[] descriptors = new File("/proc/self/fd").listFiles();
    return descriptors == null ? 0 : Arrays.stream(descriptors).filter(Footprint::isSocket).count();
  }

  private static boolean isSocket(File descriptor) {
    try {
      return Files.readSymbolicLink(descriptor.toPath()).toString().startsWith("socket:");
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }

  private static long openDescriptors() {
    return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
        ? unix.getOpenFileDescriptorCount()
        : 0;
  }

  @Override
  public String toString() {
    return "%d agent threads, %d sockets, %d descriptors, %d KiB of heap"
        .formatted(threads, sockets, descriptors, heapKib);
  }
}
