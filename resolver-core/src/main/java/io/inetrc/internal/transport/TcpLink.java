package io.inetrc.internal.transport;

import io.inetrc.internal.settings.Server;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A connection, on which each message follows its two-byte length. */
final class TcpLink extends Link {
  private final SocketChannel channel = SocketChannel.open();
  private final Queue<ByteBuffer> unsent = new ArrayDeque<>();
  private final ByteBuffer length = ByteBuffer.allocate(Short.BYTES);
  private @Nullable ByteBuffer message;
  private @Nullable SelectionKey registration;

  TcpLink(Server server) throws IOException {
    super(server);
  }

  @Override
  SocketChannel channel() {
    return channel;
  }

  @Override
  synchronized void connect(InetSocketAddress target, Selector selector) throws IOException {
    channel.configureBlocking(false);
    boolean connected = channel.connect(target);
    registration = channel.register(selector, connected ? 0 : SelectionKey.OP_CONNECT, this);
  }

  @Override
  synchronized void send(byte[] query) throws IOException {
    ByteBuffer framed = ByteBuffer.allocate(Short.BYTES + query.length);
    unsent.add(framed.putShort((short) query.length).put(query).flip());
    if (channel.isConnected()) {
      flush();
    }
  }

  @Override
  synchronized byte @Nullable [] proceed(ByteBuffer scratch) throws IOException {
    if (!channel.finishConnect()) {
      return null;
    }
    flush();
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

  private void flush() throws IOException {
    for (ByteBuffer next = unsent.peek(); next != null; next = unsent.peek()) {
      channel.write(next);
      if (next.hasRemaining()) {
        break;
      }
      unsent.remove();
    }
    try {
      Objects.requireNonNull(registration)
          .interestOps(SelectionKey.OP_READ | (unsent.isEmpty() ? 0 : SelectionKey.OP_WRITE));
    } catch (CancelledKeyException closedMeanwhile) {
      throw new ClosedChannelException();
    }
  }

  private boolean fill(ByteBuffer buffer) throws IOException {
    if (channel.read(buffer) < 0) {
      throw new EOFException("connection closed without a reply");
    }
    return !buffer.hasRemaining();
  }
}
