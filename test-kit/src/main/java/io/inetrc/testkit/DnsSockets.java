package io.inetrc.testkit;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.xbill.DNS.Message;

/** Listens on sockets of this JVM. */
final class DnsSockets implements Listener {
  /** Room for a soak's bursts; the system grants what it can. */
  private static final int RECEIVE_BUFFER = 4 << 20;

  private static final int BACKLOG = 1024;

  private final DatagramSocket udp;
  private final ServerSocket tcp;
  private final Receiver receiver;
  private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
  private final Thread udpThread = Daemon.create("dns-udp", this::receiveDatagrams);
  private final Thread tcpThread = Daemon.create("dns-tcp", this::acceptConnections);

  private DnsSockets(DatagramSocket udp, ServerSocket tcp, Receiver receiver) {
    this.udp = udp;
    this.tcp = tcp;
    this.receiver = receiver;
  }

  static DnsSockets open(InetSocketAddress address, Receiver receiver) throws IOException {
    DatagramSocket udp = new DatagramSocket(address);
    ServerSocket tcp = new ServerSocket();
    try {
      udp.setReceiveBufferSize(RECEIVE_BUFFER);
      tcp.setReuseAddress(true);
      tcp.bind(new InetSocketAddress(address.getAddress(), udp.getLocalPort()), BACKLOG);
    } catch (IOException e) {
      udp.close();
      tcp.close();
      throw e;
    }
    DnsSockets sockets = new DnsSockets(udp, tcp, receiver);
    sockets.udpThread.start();
    sockets.tcpThread.start();
    return sockets;
  }

  @Override
  public int port() {
    return tcp.getLocalPort();
  }

  @Override
  public void close() {
    udp.close();
    close(tcp);
    // The port is free only once the threads have left their system calls.
    Daemon.join(udpThread);
    Daemon.join(tcpThread);
    connections.forEach(DnsSockets::close);
  }

  private void receiveDatagrams() {
    byte[] buffer = new byte[Message.MAXLENGTH];
    while (!udp.isClosed()) {
      DatagramPacket packet = new DatagramPacket(buffer, buffer.length);
      try {
        udp.receive(packet);
        Message message = new Message(Arrays.copyOf(buffer, packet.getLength()));
        receiver.deliver(message, false, packet.getPort(), new UdpPeer(packet.getSocketAddress()));
      } catch (IOException closedOrUnparsable) {
        // Neither gets a reply.
      }
    }
  }

  private void acceptConnections() {
    while (!tcp.isClosed()) {
      try {
        Socket connection = tcp.accept();
        connections.add(connection);
        Daemon.start("dns-connection", () -> serve(connection));
      } catch (IOException closed) {
        // The loop's condition sees it.
      }
    }
  }

  private void serve(Socket connection) {
    try (connection) {
      connection.setTcpNoDelay(true);
      DataInputStream in = new DataInputStream(connection.getInputStream());
      TcpPeer peer = new TcpPeer(connection);
      while (true) {
        byte[] bytes = in.readNBytes(in.readUnsignedShort());
        receiver.deliver(new Message(bytes), true, connection.getPort(), peer);
      }
    } catch (IOException closedOrUnparsable) {
      // Either ends the connection.
    } finally {
      connections.remove(connection);
    }
  }

  private static void close(Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private final class UdpPeer implements Exchange.Peer {
    private final SocketAddress client;

    UdpPeer(SocketAddress client) {
      this.client = client;
    }

    @Override
    public void send(Datagram datagram) {
      DatagramPacket packet = new DatagramPacket(datagram.bytes, datagram.bytes.length, client);
      try {
        if (datagram.fromAnotherPort) {
          try (DatagramSocket other = new DatagramSocket(0, tcp.getInetAddress())) {
            other.send(packet);
          }
        } else {
          udp.send(packet);
        }
      } catch (IOException stopped) {
        // A reply that outlives its server is lost.
      }
    }

    @Override
    public void disconnect() {}
  }

  private record TcpPeer(Socket connection) implements Exchange.Peer {
    @Override
    public synchronized void send(Datagram datagram) {
      ByteBuffer frame = ByteBuffer.allocate(Short.BYTES + datagram.bytes.length);
      frame.putShort((short) datagram.bytes.length).put(datagram.bytes);
      try {
        connection.getOutputStream().write(frame.array());
      } catch (IOException clientLeft) {
        disconnect();
      }
    }

    @Override
    public void disconnect() {
      close(connection);
    }
  }
}
