package io.inetrc.internal.transport;

import io.inetrc.internal.transport.Network.Receiver;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.security.SecureRandom;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A query over UDP. The socket is connected, so the kernel drops datagrams from other sources and
 * reports a closed port.
 */
final class UdpExchange extends ChannelExchange {
  private static final int BUFFER_BYTES = 4097;
  private static final int TRUNCATED_FLAG = 0x02;
  private static final int FIRST_DYNAMIC_PORT = 49152;
  private static final int BIND_TRIES = 8;

  // Linux picks a random port itself, and knows which ones are reserved. Others may count up.
  private static final @Nullable SecureRandom PORTS =
      "Linux".equals(System.getProperty("os.name")) ? null : new SecureRandom();

  private final DatagramChannel channel;

  UdpExchange(InetSocketAddress server, Receiver receiver) throws IOException {
    super(receiver);
    try {
      channel =
          DatagramChannel.open(
              server.getAddress() instanceof Inet4Address
                  ? StandardProtocolFamily.INET
                  : StandardProtocolFamily.INET6);
    } catch (UnsupportedOperationException e) {
      throw new IOException("this JVM has no IPv6", e);
    }
  }

  @Override
  DatagramChannel channel() {
    return channel;
  }

  @Override
  void start(Selector selector, InetSocketAddress server, byte[] query) throws IOException {
    channel.configureBlocking(false);
    if (PORTS != null) {
      bindToRandomPort(PORTS);
    }
    channel.connect(server);
    channel.write(ByteBuffer.wrap(query));
    channel.register(selector, SelectionKey.OP_READ, this);
  }

  private void bindToRandomPort(SecureRandom random) throws IOException {
    for (int i = 0; i < BIND_TRIES && channel.getLocalAddress() == null; i++) {
      try {
        channel.bind(new InetSocketAddress(random.nextInt(FIRST_DYNAMIC_PORT, 1 << 16)));
      } catch (SocketException taken) {
        // After the last try, connect lets the system choose.
      }
    }
  }

  @Override
  byte @Nullable [] proceed(SelectionKey key) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    int length = channel.read(buffer);
    if (length <= 0) {
      return null;
    }
    byte[] message = Arrays.copyOf(buffer.array(), length);
    if (length == BUFFER_BYTES) {
      // The rest of the datagram is lost, which is the same as the server cutting it short.
      message[2] |= TRUNCATED_FLAG;
    }
    return message;
  }
}
