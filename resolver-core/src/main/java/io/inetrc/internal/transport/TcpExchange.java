package io.inetrc.internal.transport;

import io.inetrc.internal.transport.Network.Receiver;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import org.jspecify.annotations.Nullable;

/** A query over a TCP connection of its own. Each message follows its two-byte length. */
final class TcpExchange extends ChannelExchange {
  private final SocketChannel channel = SocketChannel.open();
  private final ByteBuffer length = ByteBuffer.allocate(Short.BYTES);
  private ByteBuffer unsent = ByteBuffer.allocate(0);
  private @Nullable ByteBuffer message;

  TcpExchange(Receiver receiver) throws IOException {
    super(receiver);
  }

  @Override
  SocketChannel channel() {
    return channel;
  }

  @Override
  void start(Selector selector, InetSocketAddress server, byte[] query) throws IOException {
    unsent = ByteBuffer.allocate(Short.BYTES + query.length);
    unsent.putShort((short) query.length).put(query).flip();
    channel.configureBlocking(false);
    try {
      boolean connected = channel.connect(server);
      channel.register(selector, connected ? SelectionKey.OP_WRITE : SelectionKey.OP_CONNECT, this);
    } catch (UnsupportedAddressTypeException e) {
      throw new IOException("this JVM has no IPv6", e);
    }
  }

  @Override
  byte @Nullable [] proceed(SelectionKey key) throws IOException {
    if (!channel.finishConnect()) {
      return null;
    }
    if (unsent.hasRemaining()) {
      channel.write(unsent);
      key.interestOps(unsent.hasRemaining() ? SelectionKey.OP_WRITE : SelectionKey.OP_READ);
      return null;
    }
    if (message == null) {
      if (!fill(length)) {
        return null;
      }
      message = ByteBuffer.allocate(Short.toUnsignedInt(length.getShort(0)));
    }
    if (!fill(message)) {
      return null;
    }
    byte[] whole = new byte[message.capacity()];
    message.get(0, whole);
    message = null;
    length.clear();
    return whole;
  }

  private boolean fill(ByteBuffer buffer) throws IOException {
    if (channel.read(buffer) < 0) {
      throw new EOFException("connection closed without a reply");
    }
    return !buffer.hasRemaining();
  }
}
