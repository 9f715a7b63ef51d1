package io.inetrc.it.soak;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Datagram;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Exchange;
import io.inetrc.testkit.Query;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

/** Two name servers, each of which goes through every kind of trouble in an order of its own. */
final class Servers {
  private enum Trouble {
    NONE,
    DROPS_SOME,
    DROPS_AAAA,
    SILENT,
    DELAYS,
    GARBLES,
    FORGES,
    TRUNCATES,
    SERVFAIL,
    DEAD
  }

  private static final int MAX_DELAY_MILLIS = 1_500;
  private static final int OUTAGE_TICKS = 30;
  private static final int TICKS_PER_OUTAGE = 150;
  private static final int FIRST_OUTAGE_TICK = 30;

  private final Replies replies;
  private final Random random;
  private final List<Server> both;
  private int ticks;

  Servers(Ledger ledger, long seed) {
    replies = new Replies(ledger);
    random = new Random(seed);
    both = List.of(new Server(random.nextLong()), new Server(random.nextLong()));
  }

  /** The lines of an inetrc that name them. */
  List<String> terms() {
    return both.stream().map(server -> server.dns.nameserverTerm()).toList();
  }

  /**
   * Chance alone would seldom take both away until answers are too old to use, so that is
   * scheduled.
   */
  void tick() {
    boolean outageBegins = ticks++ % TICKS_PER_OUTAGE == FIRST_OUTAGE_TICK;
    for (Server server : both) {
      if (outageBegins) {
        server.suffer(random.nextBoolean() ? Trouble.SILENT : Trouble.DEAD, OUTAGE_TICKS);
      } else if (--server.ticksLeft <= 0) {
        server.suffer(server.nextTrouble(), 2 + random.nextInt(8));
      }
    }
  }

  void calm() {
    both.forEach(server -> server.suffer(Trouble.NONE, 0));
  }

  private final class Server {
    final DnsServer dns = DnsServer.start().recording(false).negativeTtl(1);
    private final Deque<Trouble> ahead = new ArrayDeque<>();
    private final Random dice;
    private volatile Trouble trouble = Trouble.NONE;
    int ticksLeft;

    Server(long seed) {
      dice = new Random(seed);
      dns.on(Query.any(), this::handle);
    }

    Trouble nextTrouble() {
      if (ahead.isEmpty()) {
        List<Trouble> all = new ArrayList<>(List.of(Trouble.values()));
        all.addAll(Collections.nCopies(2, Trouble.NONE));
        Collections.shuffle(all, random);
        ahead.addAll(all);
      }
      return ahead.remove();
    }

    void suffer(Trouble next, int duration) {
      if (next == Trouble.DEAD) {
        dns.stop();
      } else if (trouble == Trouble.DEAD) {
        dns.restart();
      }
      trouble = next;
      ticksLeft = duration;
    }

    private void handle(Exchange exchange) {
      Behaviour answer = replies::answer;
      Behaviour behaviour =
          switch (trouble) {
            case NONE, DEAD -> answer;
            case DROPS_SOME -> dice.nextBoolean() ? Behaviour.disconnect() : answer;
            case DROPS_AAAA -> exchange.query().type() == Type.AAAA ? Behaviour.drop() : answer;
            case SILENT -> Behaviour.drop();
            case DELAYS ->
                Behaviour.delay(Duration.ofMillis(dice.nextInt(MAX_DELAY_MILLIS)), answer);
            case GARBLES -> dice.nextBoolean() ? Behaviour.garble() : this::sendNoise;
            case FORGES -> replies::answerAmongForgeries;
            case TRUNCATES -> exchange.query().tcp() ? answer : Behaviour.truncate();
            case SERVFAIL -> Behaviour.rcode(Rcode.SERVFAIL);
          };
      behaviour.handle(exchange);
    }

    private void sendNoise(Exchange exchange) {
      byte[] noise = new byte[dice.nextInt(100)];
      dice.nextBytes(noise);
      exchange.send(Datagram.of(noise));
    }
  }
}
