package io.inetrc.internal.dns;

import io.inetrc.internal.settings.Server;

/**
 * What is known of a name server.
 *
 * @param roundTripNanos the median of its latest replies, or -1 before the first
 */
public record ServerStatus(Server server, Health health, long roundTripNanos) {

  /** Any reply at all makes a server {@code UP}. */
  public enum Health {
    /** Keeps its place, and is waited for. A server that was never asked is up too. */
    UP,
    /** Has said nothing for half a second. Keeps its place, but the next one is asked with it. */
    SLOW,
    /** Has said nothing for two seconds. Goes last. */
    DOWN,
    /** Its port is closed or there is no route. That costs no time, so it keeps its place. */
    UNREACHABLE
  }
}
