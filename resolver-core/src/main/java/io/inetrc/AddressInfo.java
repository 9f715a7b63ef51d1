package io.inetrc;

import java.net.InetSocketAddress;

/**
 * One way to reach a service: what a socket must be made with, and where it connects.
 *
 * @param family the family of {@code address}
 * @param socketType the kind of socket
 * @param protocol the protocol on it
 * @param address the address and port; the port is 0 if no service was named
 */
public record AddressInfo(
    Family family, SocketType socketType, Protocol protocol, InetSocketAddress address) {

  /** The {@code SOCK_} types of socket(2). */
  public enum SocketType {
    /** A connected stream of bytes. */
    STREAM,
    /** Single datagrams. */
    DGRAM,
    /** A connected sequence of messages. */
    SEQPACKET,
    /** IP packets. */
    RAW
  }
}
