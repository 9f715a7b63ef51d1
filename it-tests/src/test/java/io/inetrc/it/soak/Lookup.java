package io.inetrc.it.soak;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;

/**
 * One call of {@code getAllByName}, as its caller saw it.
 *
 * @param failure the exception's message, or null
 * @param firstEdition the inetrc in force just before
 * @param lastEdition the one in force just after
 */
record Lookup(
    Host host,
    String spelling,
    List<InetAddress> addresses,
    String failure,
    long start,
    long end,
    int firstEdition,
    int lastEdition) {

  static Lookup of(Host host, String spelling) {
    List<InetAddress> addresses = List.of();
    String failure = null;
    int firstEdition = Editions.inForce();
    long start = System.nanoTime();
    try {
      InetAddress[] array = InetAddress.getAllByName(spelling);
      addresses = List.of(array);
      // The array is the caller's own. If it were shared, another caller would find the holes.
      Arrays.fill(array, null);
    } catch (UnknownHostException e) {
      failure = e.getMessage();
    }
    long end = System.nanoTime();
    return new Lookup(
        host, spelling, addresses, failure, start, end, firstEdition, Editions.inForce());
  }

  long nanos() {
    return end - start;
  }

  boolean mayBeTheJdks() {
    return firstEdition == Editions.ASIDE
        || lastEdition == Editions.ASIDE
        || Editions.standsAsideBetween(firstEdition, lastEdition);
  }

  boolean stayedIn(int edition) {
    return firstEdition == edition && lastEdition == edition;
  }
}
