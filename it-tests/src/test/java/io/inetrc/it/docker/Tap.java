package io.inetrc.it.docker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;

/**
 * Runs a command in a container, and prints in hex to standard error each reply that Docker's DNS
 * gives it. Docker shuffles every reply, so there is no other way to know the order it gave.
 */
final class Tap {
  private static final String DOCKER_DNS = "127.0.0.11";
  private static final String TAP = "127.0.0.53";

  private Tap() {}

  public static void main(String[] command) throws IOException, InterruptedException {
    DatagramSocket socket = new DatagramSocket(new InetSocketAddress(TAP, 53));
    Thread relay = new Thread(() -> relay(socket));
    relay.setDaemon(true);
    relay.start();
    Path resolvConf = Path.of("/etc/resolv.conf");
    Files.writeString(resolvConf, Files.readString(resolvConf).replace(DOCKER_DNS, TAP));
    System.exit(new ProcessBuilder(command).inheritIO().start().waitFor());
  }

  private static void relay(DatagramSocket socket) {
    try (DatagramSocket docker = new DatagramSocket()) {
      docker.connect(new InetSocketAddress(DOCKER_DNS, 53));
      while (true) {
        DatagramPacket query = receive(socket);
        docker.send(new DatagramPacket(query.getData(), query.getLength()));
        DatagramPacket reply = receive(docker);
        System.err.println(HexFormat.of().formatHex(reply.getData(), 0, reply.getLength()));
        reply.setSocketAddress(query.getSocketAddress());
        socket.send(reply);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static DatagramPacket receive(DatagramSocket socket) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[4096], 4096);
    socket.receive(packet);
    return packet;
  }
}
