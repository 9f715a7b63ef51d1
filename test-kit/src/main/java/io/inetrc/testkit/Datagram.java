package io.inetrc.testkit;

import org.xbill.DNS.Message;

/** Bytes for a {@link DnsServer} to send: one UDP datagram, or one framed message over TCP. */
public final class Datagram {
  final byte[] bytes;
  final boolean fromAnotherPort;

  private Datagram(byte[] bytes, boolean fromAnotherPort) {
    this.bytes = bytes;
    this.fromAnotherPort = fromAnotherPort;
  }

  /** The whole message, however large. */
  public static Datagram of(Message message) {
    return of(message.toWire());
  }

  public static Datagram of(byte[] bytes) {
    return new Datagram(bytes, false);
  }

  /** Sent from a port that the client did not ask. This means nothing over TCP. */
  public Datagram fromAnotherPort() {
    return new Datagram(bytes, true);
  }
}
