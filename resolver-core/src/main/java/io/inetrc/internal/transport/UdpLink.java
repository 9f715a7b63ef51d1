package io.inetrc.internal.transport;

import io.inetrc.Family;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Unguessable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import org.jspecify.annotations.Nullable;

/** It is connected, so the kernel drops datagrams from other sources and reports a closed port. */
final class UdpLink extends Link {
  static final int BUFFER_BYTES = 4097;

  private static final int TRUNCATED_FLAG = 0x02;
  private static final int FIRST_DYNAMIC_PORT = 0xc000;
  private static final int BIND_TRIES = 8;

  // Linux picks a random port itself, and knows which ones are reserved. Others may count up.
  private static final boolean PICKS_PORTS = !"Linux".equals(System.getProperty("os.name"));

  private final DatagramChannel channel;

  UdpLink(Server server) throws IOException {
    super(server);
    channel = open(server.address().family());
  }

  static DatagramChannel open(Family family) throws IOException {
    return DatagramChannel.open(
        family == Family.INET ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
  }

  @Override
  DatagramChannel channel() {
    return channel;
  }

  @Override
  void connect(InetSocketAddress target, Selector selector) throws IOException {
    channel.configureBlocking(false);
    if (PICKS_PORTS) {
      bindToRandomPort();
    }
    channel.connect(target);
    channel.register(selector, SelectionKey.OP_READ, this);
  }

  private void bindToRandomPort() throws IOException {
    for (int i = 0; i < BIND_TRIES && channel.getLocalAddress() == null; i++) {
      try {
        channel.bind(new InetSocketAddress(FIRST_DYNAMIC_PORT | Unguessable.next16Bits()));
      } catch (SocketException taken) {
        // After the last try, connect lets the system choose.
      }
    }
  }

  @Override
  void send(byte[] query) throws IOException {
    channel.write(ByteBuffer.wrap(query));
  }

  @Override
  byte @Nullable [] proceed(ByteBuffer scratch) throws IOException {
    int length = channel.read(scratch.clear());
    if (length <= 0) {
      return null;
    }
    byte[] message = new byte[length];
    scratch.get(0, message);
    if (length == BUFFER_BYTES) {
      // The rest of the datagram is lost, which is the same as the server cutting it short.
      message[2] |= TRUNCATED_FLAG;
    }
    return message;
  }
}
