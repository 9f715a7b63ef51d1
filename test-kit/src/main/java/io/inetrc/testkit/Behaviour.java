package io.inetrc.testkit;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Header;
import org.xbill.DNS.Message;
import org.xbill.DNS.Section;

/** What a {@link DnsServer} does with a query. It runs on the server's thread: never block. */
@FunctionalInterface
public interface Behaviour {
  void handle(Exchange exchange);

  static Behaviour answer() {
    return exchange -> exchange.send(exchange.normalReply());
  }

  static Behaviour drop() {
    return exchange -> {};
  }

  /** Answers after the delay, from the zone as it is then. */
  static Behaviour delay(Duration delay) {
    return delay(delay, answer());
  }

  static Behaviour delay(Duration delay, Behaviour then) {
    return exchange -> exchange.after(delay, then);
  }

  /** Answers once the gate is open, from the zone as it is then. */
  static Behaviour hold(Gate gate) {
    return hold(gate, answer());
  }

  static Behaviour hold(Gate gate, Behaviour then) {
    return exchange -> gate.pass(() -> then.handle(exchange));
  }

  /** Replies with no records and this constant of {@link org.xbill.DNS.Rcode}. */
  static Behaviour rcode(int rcode) {
    return edit(
        reply -> {
          removeRecords(reply);
          reply.getHeader().setRcode(rcode);
        });
  }

  /** Replies over UDP with no records and the TC flag, and over TCP in full. */
  static Behaviour truncate() {
    return exchange -> {
      Message reply = exchange.normalReply();
      if (!exchange.query().tcp()) {
        removeRecords(reply);
        reply.getHeader().setFlag(Flags.TC);
      }
      exchange.send(reply);
    };
  }

  /** Replies with the right header, followed by bytes that do not parse. */
  static Behaviour garble() {
    return exchange -> {
      byte[] bytes = exchange.normalReply().toWire();
      Arrays.fill(bytes, Header.LENGTH, bytes.length, (byte) 0xff);
      exchange.send(Datagram.of(bytes));
    };
  }

  /** Closes a TCP connection without a reply, and drops a UDP query. */
  static Behaviour disconnect() {
    return Exchange::disconnect;
  }

  /** Changes the normal reply, then sends it. */
  static Behaviour edit(Consumer<Message> change) {
    return exchange -> {
      Message reply = exchange.normalReply();
      change.accept(reply);
      exchange.send(reply);
    };
  }

  /** Sends, in order, whatever the function makes of the query and the normal reply. */
  static Behaviour datagrams(BiFunction<Query, Message, List<Datagram>> replies) {
    return exchange ->
        replies.apply(exchange.query(), exchange.normalReply()).forEach(exchange::send);
  }

  private static void removeRecords(Message reply) {
    reply.removeAllRecords(Section.ANSWER);
    reply.removeAllRecords(Section.AUTHORITY);
  }
}
