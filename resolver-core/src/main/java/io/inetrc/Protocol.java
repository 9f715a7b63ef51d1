package io.inetrc;

/** The protocol of a service or a socket. */
public enum Protocol {
  /** The Transmission Control Protocol. */
  TCP,
  /** The User Datagram Protocol. */
  UDP,
  /** The Stream Control Transmission Protocol. */
  SCTP,
  /** Bare IP, as on a raw socket. It has no named services. */
  IP
}
