package io.inetrc.it.soak;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** The changing inetrc. Each edition has a host entry that tells callers its number. */
final class Editions {
  private static final String MARKER = "edition.test";

  /** The edition that callers see while the JDK answers, from {@link #JDK_HOSTS}. */
  static final int ASIDE = 0xffff;

  static final String JDK_HOSTS = "10.0.255.255 " + MARKER + "\n";

  private static final String COMMON =
      """
      {resolv_conf, ""}. {hosts_file, ""}. clear_search. {lookup, [file, dns]}.
      {timeout, 1000}. {cache_refresh, 1000}. {order, "*.%s", preserve}.
      {negative_ttl, 2}. {merge_answers, "*.%s", %d}.
      """
          .formatted(Host.ORDERED_DOMAIN, Host.MERGED_DOMAIN, Host.MERGE_SECONDS);
  private static final List<String> ORDERS = List.of("preserve", "shuffle", "rotate");

  /** Each puts hooks into classes that are in use, or takes them out. None changes an answer. */
  private static final List<String> CONNECTION_TERMS =
      List.of(
          "{drain, 5}.",
          "{connect_timeout, 2000}.",
          "{inet_default_connect_options, [{nodelay, true}, {keepalive, true}]}.",
          "{inet_default_listen_options, [{recbuf, 65536}]}.");

  /** One holds the regular names, and one does not. */
  private static final List<Integer> CACHE_SIZES = List.of(1_000, 100);

  private final Path file;
  private final List<String> servers;
  private final Random random;
  private int latest;
  private boolean broken;

  Editions(Path file, List<String> servers, long seed) {
    this.file = file;
    this.servers = servers;
    random = new Random(seed);
  }

  /** Edition 0 names no server: it only starts the JVM in which the servers will run. */
  static void writeFirst(Path file) throws IOException {
    Files.writeString(file, COMMON + marker(0) + "{lookup, [file]}.");
  }

  /** In seconds. */
  static int serveStale(int edition) {
    return edition % 4 == 0 ? 0 : 1;
  }

  static int minTtl(int edition) {
    return edition % 3 == 0 ? 0 : 1;
  }

  static boolean standsAsideBetween(int first, int last) {
    return IntStream.range(first + 1, last).anyMatch(edition -> !switches(edition).isEmpty());
  }

  private static String switches(int edition) {
    return switch (edition % 8) {
      case 4 -> "{audit, true}.";
      case 7 -> "{enabled, false}.";
      default -> "";
    };
  }

  @SuppressWarnings("AddressSelection") // The marker has one address.
  static int inForce() {
    // The JDK cannot read its hosts file on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    try {
      byte[] address = InetAddress.getByName(MARKER).getAddress();
      return (Byte.toUnsignedInt(address[2]) << 8) | Byte.toUnsignedInt(address[3]);
    } catch (UnknownHostException e) {
      throw new AssertionError("no edition is in force", e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  int count() {
    return latest;
  }

  boolean latestIsInForce() throws IOException {
    while (broken || !switches(latest).isEmpty()) {
      // A broken one may have replaced the last good one before that was taken.
      publish();
    }
    return inForce() == latest;
  }

  /** Now and then the new file is broken, and must change nothing. */
  void swap() throws IOException {
    if (random.nextInt(6) == 0) {
      broken = true;
      write(COMMON + "{order, ");
    } else {
      publish();
    }
  }

  void publish() throws IOException {
    broken = false;
    latest++;
    int first = latest / 5 % 2;
    write(
        COMMON
            + marker(latest)
            + switches(latest)
            + CONNECTION_TERMS.stream().filter(term -> random.nextBoolean()).collect(joining(" "))
            + "{min_ttl, %d}.".formatted(minTtl(latest))
            + servers.get(first)
            + servers.get(1 - first)
            + "{serve_stale, %d}. {order, %s}. {cache_size, %d}. {prefetch, %b}.%n"
                .formatted(
                    serveStale(latest), pick(ORDERS), pick(CACHE_SIZES), random.nextInt(4) > 0));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private void write(String text) throws IOException {
    if (random.nextBoolean()) {
      Files.writeString(file, text);
    } else {
      Files.move(Files.writeString(file.resolveSibling("next"), text), file, ATOMIC_MOVE);
    }
  }

  private static String marker(int edition) {
    return "{host, {10,0,%d,%d}, [\"%s\"]}.%n".formatted(edition >> 8, edition & 0xff, MARKER);
  }
}
