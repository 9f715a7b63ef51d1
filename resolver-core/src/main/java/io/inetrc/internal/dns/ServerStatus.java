package io.inetrc.internal.dns;

import io.inetrc.internal.settings.Server;

/**
 * What is known of a name server.
 *
 * @param roundTripNanos the median of its latest replies, or -1 before the first
 * @param timeouts the queries that got no reply in the time after which we would repeat one
 */
public record ServerStatus(
    Server server, Health health, long roundTripNanos, long queries, long timeouts) {
  /** Any reply at all makes a server {@code UP}. It keeps its place whatever its health. */
  public enum Health {
    /** Has each question to itself at first. A server that was never asked is up too. */
    UP,
    /** Has said nothing for half a second, so the next one is asked with it. */
    SLOW,
    /** Has said nothing for as long as {@code timeout}, so what the next one says is final. */
    DOWN,
    /** Its port is closed or there is no route. */
    UNREACHABLE
  }
}
