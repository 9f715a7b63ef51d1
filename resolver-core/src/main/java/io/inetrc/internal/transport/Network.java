package io.inetrc.internal.transport;

import io.inetrc.internal.settings.Server;
import java.io.IOException;

/** The way to the name servers. */
public interface Network extends AutoCloseable {

  /** Opens a session, waiting until {@code deadline} at most if too many are open. */
  Session open(long deadline) throws IOException;

  @Override
  void close();

  /** The sockets of one lookup. One thread at a time uses it. */
  interface Session extends AutoCloseable {

    /** Sends a query from a socket of its own. The receiver is called only from {@link #await}. */
    Exchange send(Server server, boolean tcp, byte[] query, Receiver receiver) throws IOException;

    /** Delivers what has arrived, waiting until {@code moment} at most. May return early. */
    void await(long moment) throws IOException;

    /** Closes its exchanges too. */
    @Override
    void close();
  }

  /** One query that is being listened for. */
  interface Exchange {
    void close();
  }

  /** Hears what came of a query. */
  interface Receiver {
    /** A message came from the server's address and port. Listening goes on. */
    void received(byte[] message);

    /** The server cannot be reached this way. The exchange is closed. */
    void failed(IOException cause);
  }
}
