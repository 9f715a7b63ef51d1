package io.inetrc.internal.engine;

import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.transport.Network;
import io.inetrc.internal.transport.SocketNetwork;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.PortUnreachableException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.xbill.DNS.Message;
import org.xbill.DNS.Type;

/** Fetches each reply from the real test server at once, and delivers it in simulated time. */
final class SimulatedNetwork implements Network {
  static final long LOST = -1;
  static final long PORT_CLOSED = -2;

  record Sent(int port, String name, String type, boolean tcp, boolean edns) {
    @Override
    public String toString() {
      return name + " " + type + (tcp ? " tcp" : "") + (edns ? "" : " plain");
    }
  }

  private record Rule(Predicate<Sent> matches, long millis, boolean once) {}

  private record Delivery(long moment, Runnable action) {}

  final List<Sent> sent = new ArrayList<>();
  int openSessions;
  private final List<Rule> rules = new ArrayList<>();
  private final SimulatedTime time;
  private final Network real = new SocketNetwork(Clock.SYSTEM);

  SimulatedNetwork(SimulatedTime time) {
    this.time = time;
  }

  /** Replies take this long, or are {@link #LOST}. The latest rule wins; without one, 1 ms. */
  void on(Predicate<Sent> matches, long millis) {
    rules.add(0, new Rule(matches, millis, false));
  }

  void once(Predicate<Sent> matches, long millis) {
    rules.add(0, new Rule(matches, millis, true));
  }

  void heal() {
    rules.clear();
  }

  @Override
  public void close() {
    real.close();
  }

  @Override
  public Session open(long deadline) {
    openSessions++;
    List<Delivery> pending = new ArrayList<>();
    return new Session() {
      @Override
      public Exchange send(Server server, boolean tcp, byte[] query, Receiver receiver)
          throws IOException {
        long millis = fate(server, tcp, new Message(query));
        if (millis == LOST) {
          return () -> {};
        }
        byte[] reply = millis == PORT_CLOSED ? null : fetch(server, tcp, query);
        Delivery delivery =
            reply == null
                ? new Delivery(time.nanos(), () -> receiver.failed(new PortUnreachableException()))
                : new Delivery(
                    time.nanos() + millis * Clock.MILLISECOND, () -> receiver.received(reply));
        pending.add(delivery);
        return () -> pending.remove(delivery);
      }

      @Override
      public void await(long moment) {
        Delivery next =
            pending.stream().min((a, b) -> Long.signum(a.moment - b.moment)).orElse(null);
        if (next == null || !Clock.reached(moment, next.moment)) {
          if (Clock.reached(time.nanos(), moment)) {
            throw new AssertionError("the lookup spins");
          }
          time.waitUntil(moment);
        } else {
          time.waitUntil(next.moment);
          pending.remove(next);
          next.action.run();
        }
      }

      @Override
      public void close() {
        openSessions--;
      }
    };
  }

  private long fate(Server server, boolean tcp, Message query) {
    Sent packet =
        new Sent(
            server.port(),
            query.getQuestion().getName().toString(true),
            Type.string(query.getQuestion().getType()),
            tcp,
            query.getOPT() != null);
    sent.add(packet);
    Rule rule = rules.stream().filter(each -> each.matches.test(packet)).findFirst().orElse(null);
    if (rule != null && rule.once) {
      rules.remove(rule);
    }
    return rule == null ? 1 : rule.millis;
  }

  private byte[] fetch(Server server, boolean tcp, byte[] query) throws IOException {
    long deadline = System.nanoTime() + 60 * Clock.SECOND;
    List<byte[]> replies = new ArrayList<>();
    try (Session session = real.open(deadline)) {
      session.send(
          server,
          tcp,
          query,
          new Receiver() {
            @Override
            public void received(byte[] message) {
              replies.add(message);
            }

            @Override
            public void failed(IOException cause) {
              throw new UncheckedIOException(cause);
            }
          });
      while (replies.isEmpty() && !Clock.reached(System.nanoTime(), deadline)) {
        session.await(deadline);
      }
    }
    return replies.get(0);
  }
}
