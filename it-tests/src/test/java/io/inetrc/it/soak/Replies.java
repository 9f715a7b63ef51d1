package io.inetrc.it.soak;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.inetrc.testkit.Datagram;
import io.inetrc.testkit.Exchange;
import java.net.InetAddress;
import java.util.Arrays;
import org.xbill.DNS.CNAMERecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** What the servers say, truly and falsely. They start from an empty zone's NXDOMAIN. */
final class Replies {
  private static final Name TARGET = Name.fromConstantString("target.soak.test.");
  private static final Name STRANGER = Name.fromConstantString("stranger.soak.test.");
  private static final int LONG_TTL = 300;

  private final Ledger ledger;

  Replies(Ledger ledger) {
    this.ledger = ledger;
  }

  void answer(Exchange exchange) {
    exchange.send(truth(exchange));
  }

  /** Sends packets that must all be ignored, and then the truth with a stranger's record in it. */
  void answerAmongForgeries(Exchange exchange) {
    Message wrongId = forgery(exchange);
    wrongId.getHeader().setID(exchange.query().id() ^ 1);
    exchange.send(wrongId);

    Message wrongQuestion = forgery(exchange);
    wrongQuestion.removeAllRecords(Section.QUESTION);
    wrongQuestion.addRecord(
        Record.newRecord(STRANGER, exchange.query().type(), DClass.IN), Section.QUESTION);
    exchange.send(wrongQuestion);

    byte[] whole = forgery(exchange).toWire();
    exchange.send(Datagram.of(Arrays.copyOf(whole, whole.length - 1)));
    if (!exchange.query().tcp()) {
      exchange.send(Datagram.of(whole).fromAnotherPort());
    }

    Message truth = truth(exchange);
    truth.addRecord(forgedRecord(STRANGER, exchange), Section.ANSWER);
    exchange.send(truth);
  }

  private Message truth(Exchange exchange) {
    Message reply = exchange.normalReply();
    Host host = Host.named(exchange.query().name());
    long second = NANOSECONDS.toSeconds(System.nanoTime());
    if (host.vanishes() && Math.floorMod(second + host.number(), 5) < 2) {
      return reply;
    }
    reply.getHeader().setRcode(Rcode.NOERROR);
    Name owner = reply.getQuestion().getName();
    long ttl = host.ttl();
    if (host.isAlias()) {
      reply.addRecord(new CNAMERecord(owner, DClass.IN, ttl, TARGET), Section.ANSWER);
      owner = TARGET;
      ttl = LONG_TTL;
    }
    int type = exchange.query().type();
    if (type == Type.A || host.hasIpv6()) {
      reply.removeAllRecords(Section.AUTHORITY);
      for (InetAddress address : ledger.enter(host, type == Type.AAAA).addresses()) {
        reply.addRecord(
            Record.newRecord(owner, type, DClass.IN, ttl, address.getAddress()), Section.ANSWER);
      }
    }
    return reply;
  }

  private static Message forgery(Exchange exchange) {
    Message reply = exchange.normalReply();
    reply.getHeader().setRcode(Rcode.NOERROR);
    reply.addRecord(forgedRecord(reply.getQuestion().getName(), exchange), Section.ANSWER);
    return reply;
  }

  private static Record forgedRecord(Name owner, Exchange exchange) {
    int type = exchange.query().type();
    byte[] address = Ledger.address(Ledger.FORGED, 1, type == Type.AAAA).getAddress();
    return Record.newRecord(owner, type, DClass.IN, LONG_TTL, address);
  }
}
