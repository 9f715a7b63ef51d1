package io.inetrc.testkit;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.xbill.DNS.Message;

/**
 * Lets a {@link DnsServer} of this JVM listen inside a {@link Namespace}, which no thread of a JVM
 * can enter. A {@link TunnelEnd} holds the sockets there, and the packets travel through its pipes.
 */
final class Tunnel implements AutoCloseable {
  private static final HexFormat HEX = HexFormat.of();

  private final Map<String, Listener.Receiver> receivers = new ConcurrentHashMap<>();
  private final BlockingQueue<String> confirmations = new LinkedBlockingQueue<>();
  private final Child end;

  Tunnel(Namespace namespace) {
    end =
        namespace.jvm(Jdk.current()).options("-XX:-UsePerfData").mainClass(TunnelEnd.class).start();
    Daemon.start("tunnel", this::receive);
  }

  Listener open(InetSocketAddress address, Listener.Receiver receiver) throws IOException {
    String host = address.getAddress().getHostAddress();
    receivers.put(host, receiver);
    String outcome = order(TunnelEnd.OPEN + " " + host);
    if (!outcome.equals(TunnelEnd.DONE)) {
      throw new IOException(outcome);
    }
    return new Listener() {
      @Override
      public int port() {
        return TunnelEnd.PORT;
      }

      @Override
      public void close() {
        if (end.isAlive()) {
          order(TunnelEnd.CLOSE + " " + host);
        }
      }
    };
  }

  @Override
  public void close() {
    end.close();
  }

  private synchronized String order(String line) {
    end.send(line);
    try {
      String outcome = confirmations.poll(Await.PATIENCE.toSeconds(), TimeUnit.SECONDS);
      if (outcome == null) {
        throw new AssertionError("the tunnel did not " + line + ": " + end.stderr());
      }
      return outcome;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("interrupted while the tunnel was to " + line, e);
    }
  }

  private void receive() {
    Stream.generate(end::nextLineUnlessEnded)
        .takeWhile(Optional::isPresent)
        .map(Optional::get)
        .forEach(this::take);
  }

  private void take(String line) {
    String[] words = line.split(" ", -1);
    if (words[0].equals(TunnelEnd.UDP) || words[0].equals(TunnelEnd.TCP)) {
      deliver(words);
    } else {
      confirmations.add(line);
    }
  }

  private void deliver(String[] words) {
    Listener.Receiver receiver = receivers.get(words[1]);
    if (receiver == null) {
      return;
    }
    try {
      receiver.deliver(
          new Message(HEX.parseHex(words[4])),
          words[0].equals(TunnelEnd.TCP),
          Integer.parseInt(words[2]),
          new Peer(words[3]));
    } catch (IOException unparsable) {
      // It gets no reply.
    }
  }

  private final class Peer implements Exchange.Peer {
    private final String number;

    Peer(String number) {
      this.number = number;
    }

    @Override
    public void send(Datagram datagram) {
      if (datagram.fromAnotherPort) {
        throw new UnsupportedOperationException("a server in a namespace has one port");
      }
      end.sendUnlessEnded(TunnelEnd.SEND + " " + number + " " + HEX.formatHex(datagram.bytes));
    }

    @Override
    public void disconnect() {
      end.sendUnlessEnded(TunnelEnd.DISCONNECT + " " + number);
    }
  }
}
