package io.inetrc;

import java.net.InetAddress;
import java.time.Duration;
import java.util.List;

/**
 * All that a lookup learned about a host.
 *
 * @param canonicalName the name that owns the addresses, without a final dot
 * @param aliases the other names that led to it, or that its hosts line lists
 * @param family the family of the first address
 * @param addresses never empty
 * @param ttl how much longer the answer holds; zero for a stale one
 * @param source who gave the answer
 */
public record HostEntry(
    String canonicalName,
    List<String> aliases,
    Family family,
    List<InetAddress> addresses,
    Duration ttl,
    Source source) {

  /** Where an answer came from. */
  public enum Source {
    /** A {@code host} term or a hosts file. */
    FILE,
    /** A name server. */
    DNS,
    /** The system's resolver. */
    NATIVE,
    /** No lookup was needed: an address literal, or {@code localhost}. */
    LITERAL
  }

  /** Copies the lists. */
  public HostEntry {
    aliases = List.copyOf(aliases);
    addresses = List.copyOf(addresses);
  }
}
