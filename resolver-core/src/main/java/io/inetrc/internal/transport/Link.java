package io.inetrc.internal.transport;

import io.inetrc.internal.settings.Server;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SelectableChannel;
import java.nio.channels.Selector;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A non-blocking socket to one server. Its users send; whoever runs the selector reads. */
abstract class Link {
  /** So that a server that sends without end cannot keep the selector from the others. */
  private static final int MAX_MESSAGES_IN_A_ROW = 256;

  /** Both methods are called on whichever thread reads. */
  interface User {
    void offer(byte[] message);

    void broken(IOException cause);
  }

  final Server server;
  final List<User> users = new CopyOnWriteArrayList<>();

  Link(Server server) {
    this.server = server;
  }

  abstract SelectableChannel channel();

  abstract void connect(InetSocketAddress target, Selector selector) throws IOException;

  abstract void send(byte[] query) throws IOException;

  /** Does what the channel is ready for, and returns a message once a whole one is in. */
  abstract byte @Nullable [] proceed(ByteBuffer scratch) throws IOException;

  final void read(ByteBuffer scratch) {
    try {
      // The selector reports a link again if more is waiting, so a lone user needs no second read.
      int most = users.size() > 1 ? MAX_MESSAGES_IN_A_ROW : 1;
      for (int i = 0; i < most; i++) {
        byte[] message = proceed(scratch);
        if (message == null) {
          return;
        }
        for (User user : users) {
          user.offer(message);
        }
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  final void fail(IOException cause) {
    close();
    for (User user : users) {
      user.broken(cause);
    }
  }

  final void close() {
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
