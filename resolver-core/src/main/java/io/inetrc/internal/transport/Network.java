package io.inetrc.internal.transport;

import io.inetrc.Family;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.Server;
import java.io.IOException;

/** The way to the name servers, and what the machine knows of its own routes. */
public interface Network extends AutoCloseable {
  Session open() throws CannotAsk;

  /** Whether the machine has a route to the address and a source to use. Sends nothing. */
  boolean hasRoute(IpAddress address);

  /** Whether the machine has an address of the family that reaches beyond its link. */
  boolean hasAddress(Family family);

  @Override
  void close();

  /** The exchanges of one lookup. One thread at a time uses it. */
  interface Session extends AutoCloseable {
    /** The receiver is called only from {@link #await}. */
    Exchange connect(Server server, boolean tcp, Receiver receiver) throws IOException;

    /** Delivers what has arrived, waiting until {@code moment} at most. May return early. */
    void await(long moment) throws CannotAsk;

    /** Closes its exchanges too. */
    @Override
    void close();
  }

  /** The queries for one question to one server, which all use one socket. */
  interface Exchange {
    void send(byte[] query) throws IOException;

    void close();
  }

  /** Hears what came of an exchange. */
  interface Receiver {
    /** A message came from the server's address and port, with the id of one of the queries. */
    void received(byte[] message);

    /** The server cannot be reached this way. The exchange is over. */
    void failed(IOException cause);
  }

  /** Something that this process lacks, such as descriptors or IPv6, and so no server's fault. */
  final class CannotAsk extends IOException {
    private static final long serialVersionUID = 1L;

    public CannotAsk(String why) {
      super(why);
    }
  }
}
