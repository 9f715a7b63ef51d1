package io.inetrc.it.twin;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Exchange;
import io.inetrc.testkit.Gate;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.NSRecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.OPTRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;

/** What servers in the field reply, beyond the plain kinds of {@link Behaviour}. */
final class Replies {
  static final Behaviour SERVFAIL = Behaviour.rcode(Rcode.SERVFAIL);

  static final int ADDRESSES_THAT_FIT = 25;

  private static final Name ROOT_SERVER = Name.fromConstantString("root.test.");

  private Replies() {}

  static Behaviour after(int millis) {
    return Behaviour.delay(Duration.ofMillis(millis));
  }

  /** A server that does not recurse points to the root. */
  static Behaviour referral() {
    return Behaviour.edit(
        reply -> {
          reply.getHeader().unsetFlag(Flags.RA);
          reply.getHeader().setRcode(Rcode.NOERROR);
          reply.removeAllRecords(Section.ANSWER);
          reply.removeAllRecords(Section.AUTHORITY);
          reply.addRecord(new NSRecord(Name.root, DClass.IN, 60, ROOT_SERVER), Section.AUTHORITY);
        });
  }

  /** A router appends its answer to the whole query, so that the OPT record is counted as it. */
  static Behaviour optAsTheAnswer() {
    return Behaviour.edit(
        reply -> {
          OPTRecord opt = reply.getOPT();
          List<Record> answer = List.copyOf(reply.getSection(Section.ANSWER));
          if (opt != null && !answer.isEmpty()) {
            reply.removeAllRecords(Section.ANSWER);
            reply.removeAllRecords(Section.ADDITIONAL);
            reply.addRecord(opt, Section.ANSWER);
            answer.forEach(record -> reply.addRecord(record, Section.ADDITIONAL));
          }
        });
  }

  /** Truncates a long answer within its records, where {@link Behaviour#truncate} leaves none. */
  static Behaviour asManyAsFit() {
    return Behaviour.edit(
        reply -> {
          List<Record> answer = List.copyOf(reply.getSection(Section.ANSWER));
          if (answer.size() > ADDRESSES_THAT_FIT) {
            reply.getHeader().setFlag(Flags.TC);
            answer.stream()
                .skip(ADDRESSES_THAT_FIT)
                .forEach(record -> reply.removeRecord(record, Section.ANSWER));
          }
        });
  }

  /** The reply is made when the query comes, and is on its way until the gate opens. */
  static Behaviour inTransit(Gate gate) {
    return exchange -> {
      Message reply = exchange.normalReply();
      Behaviour.hold(gate, held -> held.send(reply)).handle(exchange);
    };
  }

  /** A forwarder whose copy counts down to 0 before it fetches the record again. */
  static Behaviour countdown(int ttl) {
    long start = System.nanoTime();
    return Behaviour.edit(
        reply -> {
          long left = ttl - TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) % (ttl + 1);
          List<Record> answer = List.copyOf(reply.getSection(Section.ANSWER));
          reply.removeAllRecords(Section.ANSWER);
          for (Record record : answer) {
            byte[] data = record.rdataToWireCanonical();
            reply.addRecord(
                Record.newRecord(record.getName(), record.getType(), DClass.IN, left, data),
                Section.ANSWER);
          }
        });
  }

  /** Silence for this long from the first query on. */
  static Behaviour blip(Duration length) {
    return new Behaviour() {
      private Long start;

      @Override
      public synchronized void handle(Exchange exchange) {
        if (start == null) {
          start = System.nanoTime();
        }
        if (System.nanoTime() - start >= length.toNanos()) {
          Behaviour.answer().handle(exchange);
        }
      }
    };
  }
}
