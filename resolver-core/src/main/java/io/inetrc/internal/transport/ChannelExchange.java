package io.inetrc.internal.transport;

import io.inetrc.internal.transport.Network.Receiver;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import org.jspecify.annotations.Nullable;

/** One query on a non-blocking channel of its own. */
abstract class ChannelExchange implements Network.Exchange {
  private final Receiver receiver;

  ChannelExchange(Receiver receiver) {
    this.receiver = receiver;
  }

  abstract SelectableChannel channel();

  abstract void start(Selector selector, InetSocketAddress server, byte[] query) throws IOException;

  /** Does what the channel is ready for, and returns a message once a whole one is in. */
  abstract byte @Nullable [] proceed(SelectionKey key) throws IOException;

  final void ready(SelectionKey key) {
    byte[] message;
    try {
      message = proceed(key);
    } catch (IOException e) {
      close();
      receiver.failed(e);
      return;
    }
    if (message != null) {
      receiver.received(message);
    }
  }

  @Override
  public final void close() {
    closeQuietly(channel());
  }

  static void closeQuietly(Closeable resource) {
    try {
      resource.close();
    } catch (IOException ignored) {
      // Nothing was being written that could be lost.
    }
  }
}
