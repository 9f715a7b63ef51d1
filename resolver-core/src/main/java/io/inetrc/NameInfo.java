package io.inetrc;

/**
 * The names for a socket address.
 *
 * @param host the host's name, or the address as text if it has none
 * @param service the service's name, or the port as text if it has none
 */
public record NameInfo(String host, String service) {

  /** The {@code NI_} flags of getnameinfo(3). */
  public enum Flag {
    /** Fail if the address has no name. */
    NAMEREQD,
    /** Name the port's UDP service rather than its TCP one. */
    DGRAM,
    /** Leave this machine's own domain off the host's name. */
    NOFQDN,
    /** Give the address as text, with no lookup. */
    NUMERICHOST,
    /** Give the port as text. */
    NUMERICSERV,
    /** Turn {@code xn--} labels into Unicode. */
    IDN
  }
}
