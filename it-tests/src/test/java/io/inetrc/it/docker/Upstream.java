package io.inetrc.it.docker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs in a container as the server to which Docker's passes names on. Like systemd-resolved it
 * refuses a single label. It has one address for any other name, until a line of input makes it
 * refuse those too.
 */
final class Upstream {
  static final String ADDRESS = "192.0.2.1";

  private static final int HEADER = 12;
  private static final short ANSWERED = (short) 0x8180;
  private static final short REFUSED = (short) 0x8185;
  private static final short TYPE_A = 1;

  /** The question's name, A, IN, a TTL of 1 s, and the address. */
  private static final byte[] RECORD = {
    (byte) 0xc0, HEADER, 0, 1, 0, 1, 0, 0, 0, 1, 0, 4, (byte) 192, 0, 2, 1
  };

  private Upstream() {}

  public static void main(String[] args) throws IOException {
    DatagramSocket socket = new DatagramSocket(53);
    AtomicBoolean failing = new AtomicBoolean();
    Thread server = new Thread(() -> serve(socket, failing));
    server.setDaemon(true);
    server.start();
    System.out.println("ready");
    while (System.in.read() >= 0) {
      failing.set(true);
      System.out.println("failing");
    }
  }

  private static void serve(DatagramSocket socket, AtomicBoolean failing) {
    try {
      while (true) {
        DatagramPacket packet = new DatagramPacket(new byte[512], 512);
        socket.receive(packet);
        packet.setLength(turnIntoReply(ByteBuffer.wrap(packet.getData()), failing.get()));
        socket.send(packet);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the reply's length. */
  private static int turnIntoReply(ByteBuffer message, boolean failing) {
    int labels = 0;
    message.position(HEADER);
    for (int length; (length = message.get()) > 0; labels++) {
      message.position(message.position() + length);
    }
    boolean refused = failing || labels < 2;
    boolean answers = message.getShort() == TYPE_A && !refused;
    message.position(message.position() + Short.BYTES);
    message.putShort(2, refused ? REFUSED : ANSWERED);
    message.putShort(6, (short) (answers ? 1 : 0)).putInt(8, 0);
    return (answers ? message.put(RECORD) : message).position();
  }
}
