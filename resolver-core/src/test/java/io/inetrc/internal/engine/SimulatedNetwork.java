package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Scheduler.Timer;
import io.inetrc.internal.transport.Network;
import io.inetrc.internal.transport.SocketNetwork;
import io.inetrc.testkit.DnsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.PortUnreachableException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.xbill.DNS.Message;
import org.xbill.DNS.Type;

/** Fetches each reply from the real test server at once, and delivers it in simulated time. */
final class SimulatedNetwork implements Network {
  static final long LOST = -1;
  static final long PORT_CLOSED = -2;

  record Sent(int port, String name, String type, boolean tcp, boolean edns, long at) {
    @Override
    public String toString() {
      return name + " " + type + (tcp ? " tcp" : "") + (edns ? "" : " plain");
    }
  }

  private record Rule(Predicate<Sent> matches, long millis, boolean once) {}

  final List<Sent> sent = new ArrayList<>();
  int openSessions;
  int mostExchanges;
  Predicate<String> routed = address -> true;
  Predicate<Server> unaskable = server -> false;

  /** Answers in the place of every server, for those that resolv.conf names. */
  DnsServer standIn;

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
  public boolean hasRoute(IpAddress address) {
    return routed.test(address.toString());
  }

  @Override
  public boolean hasAddress(Family family) {
    return routed.test(family == Family.INET ? "10.0.0.1" : "fd00::1");
  }

  @Override
  public void close() {
    real.close();
  }

  @Override
  public Session open() {
    openSessions++;
    return new SimulatedSession();
  }

  private final class SimulatedSession implements Session {
    private final Queue<Runnable> inbox = new ArrayDeque<>();
    private final List<Exchange> open = new ArrayList<>();
    private CompletableFuture<Void> wake = new CompletableFuture<>();

    @Override
    public Exchange connect(Server server, boolean tcp, Receiver receiver) throws IOException {
      if (unaskable.test(server)) {
        throw new CannotAsk("Too many open files");
      }
      Exchange exchange =
          new Exchange() {
            @Override
            public void send(byte[] query) throws IOException {
              long millis = fate(server, tcp, new Message(query));
              if (millis == PORT_CLOSED) {
                arrive(0, this, () -> receiver.failed(new PortUnreachableException()));
              } else if (millis != LOST) {
                byte[] reply = fetch(server, tcp, query);
                arrive(millis, this, () -> receiver.received(reply));
              }
            }

            @Override
            public void close() {
              open.remove(this);
            }
          };
      open.add(exchange);
      mostExchanges = Math.max(mostExchanges, open.size());
      return exchange;
    }

    private void arrive(long millis, Exchange at, Runnable delivery) {
      time.at(
          time.nanos() + millis * Clock.MILLISECOND,
          () -> {
            inbox.add(
                () -> {
                  if (open.contains(at)) {
                    delivery.run();
                  }
                });
            wake.complete(null);
          });
    }

    @Override
    public void await(long moment) {
      if (inbox.isEmpty()) {
        if (!time.ticks && Clock.reached(time.nanos(), moment)) {
          throw new AssertionError("the lookup spins");
        }
        CompletableFuture<Void> woken = new CompletableFuture<>();
        wake = woken;
        Timer timer = time.at(moment, () -> woken.complete(null));
        time.join(woken);
        timer.cancel();
      }
      while (!inbox.isEmpty()) {
        inbox.remove().run();
      }
    }

    @Override
    public void close() {
      openSessions--;
    }
  }

  private long fate(Server server, boolean tcp, Message query) {
    Sent packet =
        new Sent(
            server.port(),
            query.getQuestion().getName().toString(true),
            Type.string(query.getQuestion().getType()),
            tcp,
            query.getOPT() != null,
            time.nanos());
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
    try (Session session = real.open()) {
      Receiver receiver =
          new Receiver() {
            @Override
            public void received(byte[] message) {
              replies.add(message);
            }

            @Override
            public void failed(IOException cause) {
              throw new UncheckedIOException(cause);
            }
          };
      Server target =
          standIn == null
              ? server
              : new Server(IpAddress.of(standIn.address().getAddress()), standIn.port());
      session.connect(target, tcp, receiver).send(query);
      while (replies.isEmpty() && !Clock.reached(System.nanoTime(), deadline)) {
        session.await(deadline);
      }
    }
    return replies.get(0);
  }
}
