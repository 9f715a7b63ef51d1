package io.inetrc.testkit;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedReader;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The program at the far end of a {@link Tunnel}. It loads no DNS library, so that it starts fast.
 *
 * <p>It reads {@code open HOST} and {@code close HOST}, each of which it confirms, {@code send PEER
 * HEX} and {@code disconnect PEER}. For a query it prints {@code udp|tcp HOST PORT PEER HEX}.
 */
final class TunnelEnd {
  static final int PORT = 53;
  static final String OPEN = "open";
  static final String CLOSE = "close";
  static final String SEND = "send";
  static final String DISCONNECT = "disconnect";
  static final String DONE = "done";
  static final String UDP = "udp";
  static final String TCP = "tcp";

  private static final HexFormat HEX = HexFormat.of();
  private static final int RECEIVE_BUFFER = 4 << 20;
  private static final int BACKLOG = 1024;
  private static final int LARGEST_QUERY = 4096;

  private record Port(DatagramSocket udp, ServerSocket tcp, Thread receiver, Thread acceptor) {}

  private record Sender(DatagramSocket udp, SocketAddress client) {}

  private final Map<String, Port> ports = new HashMap<>();
  private final Map<String, Sender> senders = new ConcurrentHashMap<>();
  private final Map<String, Socket> connections = new ConcurrentHashMap<>();
  private final AtomicInteger peers = new AtomicInteger();

  private TunnelEnd() {}

  public static void main(String[] args) throws IOException {
    TunnelEnd end = new TunnelEnd();
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, US_ASCII));
    for (String line; (line = in.readLine()) != null; ) {
      String[] words = line.split(" ", -1);
      switch (words[0]) {
        case OPEN -> System.out.println(end.open(words[1]));
        case CLOSE -> System.out.println(end.close(words[1]));
        case SEND -> end.send(words[1], HEX.parseHex(words[2]));
        case DISCONNECT -> end.disconnect(words[1]);
        default -> throw new IllegalArgumentException(line);
      }
    }
  }

  private String open(String host) {
    try {
      InetSocketAddress address = new InetSocketAddress(host, PORT);
      DatagramSocket udp = new DatagramSocket(address);
      udp.setReceiveBufferSize(RECEIVE_BUFFER);
      ServerSocket tcp = new ServerSocket(PORT, BACKLOG, address.getAddress());
      Thread receiver = Daemon.start("udp", () -> receive(host, udp));
      ports.put(host, new Port(udp, tcp, receiver, Daemon.start("tcp", () -> accept(host, tcp))));
      return DONE;
    } catch (IOException e) {
      return e.toString();
    }
  }

  private String close(String host) throws IOException {
    Port port = ports.remove(host);
    if (port != null) {
      port.udp.close();
      port.tcp.close();
      // The port is free only once the threads have left their system calls.
      Daemon.join(port.receiver);
      Daemon.join(port.acceptor);
      for (Socket connection : connections.values()) {
        if (connection.getLocalAddress().equals(port.tcp.getInetAddress())) {
          connection.close();
        }
      }
    }
    return DONE;
  }

  private void send(String peer, byte[] bytes) {
    Sender sender = senders.get(peer);
    Socket connection = connections.get(peer);
    try {
      if (sender != null) {
        sender.udp.send(new DatagramPacket(bytes, bytes.length, sender.client));
      } else if (connection != null) {
        ByteBuffer frame = ByteBuffer.allocate(Short.BYTES + bytes.length);
        connection.getOutputStream().write(frame.putShort((short) bytes.length).put(bytes).array());
      }
    } catch (IOException closed) {
      // A reply that outlives its server or its client is lost.
    }
  }

  private void disconnect(String peer) throws IOException {
    Socket connection = connections.get(peer);
    if (connection != null) {
      connection.close();
    }
  }

  private void receive(String host, DatagramSocket udp) {
    byte[] buffer = new byte[LARGEST_QUERY];
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
        udp.receive(packet);
        String peer = Integer.toString(peers.incrementAndGet());
        senders.put(peer, new Sender(udp, packet.getSocketAddress()));
        report(UDP, host, packet.getPort(), peer, HEX.formatHex(buffer, 0, packet.getLength()));
      }
    } catch (IOException closed) {
      // The thread ends with its socket.
    }
  }

  private void accept(String host, ServerSocket tcp) {
    try {
      while (true) {
        Socket connection = tcp.accept();
        String peer = Integer.toString(peers.incrementAndGet());
        connections.put(peer, connection);
        Daemon.start("connection", () -> serve(host, peer, connection));
      }
    } catch (IOException closed) {
      // The thread ends with its socket.
    }
  }

  private void serve(String host, String peer, Socket connection) {
    try (connection) {
      connection.setTcpNoDelay(true);
      DataInputStream in = new DataInputStream(connection.getInputStream());
      while (true) {
        byte[] query = in.readNBytes(in.readUnsignedShort());
        report(TCP, host, connection.getPort(), peer, HEX.formatHex(query));
      }
    } catch (IOException closed) {
      // The thread ends with its socket.
    } finally {
      connections.remove(peer);
    }
  }

  private static void report(String transport, String host, int port, String peer, String hex) {
    System.out.println(String.join(" ", transport, host, Integer.toString(port), peer, hex));
  }
}
