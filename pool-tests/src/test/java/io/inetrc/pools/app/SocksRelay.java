package io.inetrc.pools.app;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** A SOCKS 5 proxy that connects everybody to the HTTP server on its own address. */
final class SocksRelay {
  private static final int BY_NAME = 3;

  private SocksRelay() {}

  static void serve(String address) throws IOException {
    ServerSocket server = new ServerSocket(Service.SOCKS.port, 50, InetAddress.getByName(address));
    inBackground(
        () -> {
          while (!server.isClosed()) {
            Socket client = server.accept();
            inBackground(() -> relay(client, address));
          }
        });
  }

  private static void relay(Socket client, String address) throws IOException {
    try (client) {
      DataInputStream in = new DataInputStream(client.getInputStream());
      in.skipNBytes(1);
      in.skipNBytes(in.readUnsignedByte());
      client.getOutputStream().write(new byte[] {5, 0});
      in.skipNBytes(3);
      in.skipNBytes((in.readByte() == BY_NAME ? in.readUnsignedByte() : 4) + 2L);
      client.getOutputStream().write(new byte[] {5, 0, 0, 1, 0, 0, 0, 0, 0, 0});
      try (Socket far = new Socket(address, Service.HTTP.port)) {
        inBackground(() -> far.getInputStream().transferTo(client.getOutputStream()));
        in.transferTo(far.getOutputStream());
      }
    }
  }

  private interface Work {
    void run() throws IOException;
  }

  private static void inBackground(Work work) {
    new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException closed) {
                // A probe, or the end of a connection.
              }
            })
        .start();
  }
}
