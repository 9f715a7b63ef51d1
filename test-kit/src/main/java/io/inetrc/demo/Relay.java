package io.inetrc.demo;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Stands in for a network on a machine that may have no address but 127.0.0.1. It is a SOCKS 5
 * proxy (RFC 1928) that carries a connection for an IPv4 address to that address's port on
 * 127.0.0.1. It takes no names, so the choice of address is always the client's.
 */
@SuppressWarnings("AddressSelection") // HOST is a literal, with one address.
final class Relay implements AutoCloseable {
  static final String HOST = "127.0.0.1";

  private static final byte VERSION = 5;
  private static final byte IPV4 = 1;
  private static final byte[] NO_AUTHENTICATION = {VERSION, 0};
  private static final byte[] CONNECTED = {VERSION, 0, 0, IPV4, 0, 0, 0, 0, 0, 0};

  private final Map<String, Integer> portsByAddress;
  private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getByName(HOST));
  private final ExecutorService threads = Executors.newCachedThreadPool();

  Relay(Map<String, Integer> portsByAddress) throws IOException {
    this.portsByAddress = portsByAddress;
    threads.execute(this::accept);
  }

  int port() {
    return listener.getLocalPort();
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdown();
  }

  private void accept() {
    try {
      while (true) {
        Socket client = listener.accept();
        threads.execute(() -> carry(client));
      }
    } catch (IOException closed) {
      // The demo is over.
    }
  }

  private void carry(Socket client) {
    try (client;
        Socket backend = new Socket(HOST, destinationPort(client))) {
      client.setTcpNoDelay(true);
      client.getOutputStream().write(CONNECTED);
      threads.execute(() -> copy(client, backend));
      copy(backend, client);
    } catch (IOException e) {
      System.err.println("relay: " + e.getMessage());
    }
  }

  private int destinationPort(Socket client) throws IOException {
    DataInputStream in = new DataInputStream(client.getInputStream());
    OutputStream out = client.getOutputStream();
    in.skipNBytes(1); // version
    in.skipNBytes(in.readUnsignedByte()); // ways to authenticate
    out.write(NO_AUTHENTICATION);
    in.skipNBytes(3); // version, command, reserved
    if (in.readByte() != IPV4) {
      throw new IOException("the client dialled no IPv4 address");
    }
    String address = InetAddress.getByAddress(in.readNBytes(4)).getHostAddress();
    in.skipNBytes(2); // port
    Integer port = portsByAddress.get(address);
    if (port == null) {
      throw new IOException("no backend has the address " + address);
    }
    return port;
  }

  private static void copy(Socket from, Socket to) {
    try {
      from.getInputStream().transferTo(to.getOutputStream());
    } catch (IOException hungUp) {
      // Either side may end the connection.
    }
  }
}
