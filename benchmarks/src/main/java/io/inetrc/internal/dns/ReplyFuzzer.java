package io.inetrc.internal.dns;

import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome.Denied;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.observe.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.CNAMERecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Master;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** Any packet is ignored, or gives just the records on the chain, for no longer than their TTL. */
public final class ReplyFuzzer {
  private static final int ID = 0x1234;
  private static final Name NAME = Name.fromConstantString("www.a.test.");
  private static final List<Integer> TYPES = List.of(Type.A, Type.AAAA, Type.PTR);

  private ReplyFuzzer() {}

  /** Makes the first packets, since a fuzzer would take long to find a question to repeat. */
  public static void fuzzerInitialize(String[] zoneAndCorpus) throws IOException {
    List<Record> records = new ArrayList<>();
    try (Master zone = new Master(zoneAndCorpus[0], Name.root)) {
      for (Record each; (each = zone.nextRecord()) != null; ) {
        records.add(each);
      }
    }
    for (int type : TYPES) {
      for (int count = 0; count <= records.size(); count++) {
        Message reply = new Message(ID);
        reply.getHeader().setFlag(Flags.QR);
        reply.addRecord(Record.newRecord(NAME, type, DClass.IN), Section.QUESTION);
        for (Record each : records.subList(0, count)) {
          reply.addRecord(each, each.getType() == Type.SOA ? Section.AUTHORITY : Section.ANSWER);
        }
        Files.write(Path.of(zoneAndCorpus[1], type + "-" + count), reply.toWire());
      }
    }
  }

  public static void fuzzerTestOneInput(byte[] packet) {
    for (int type : TYPES) {
      Question question = new Question(NAME.toString(true), type);
      Reply ours = Reply.parse(packet);
      if (ours == null || ours.id != ID || !question.isAnsweredBy(ours)) {
        continue;
      }
      ReplyReader.Reading reading =
          ReplyReader.read(question, ours, Outcome.Basis.NONE, Trace.NONE);
      Message reply = reading.outcome() instanceof Unavailable ? null : secondOpinion(packet);
      if (reply != null) {
        require(reply.getHeader().getID() == ID && packet[2] < 0, "no reply", reply);
        Record repeated = reply.getQuestion();
        require(repeated.getName().equals(NAME) && repeated.getType() == type, "not ours", reply);
        check(reading, type, reply);
      }
    }
  }

  /** dnsjava's whole parser, which also judges records that we skip, and so may stop earlier. */
  private static @Nullable Message secondOpinion(byte[] packet) {
    try {
      Message reply = new Message(packet);
      return reply.getHeader().getFlag(Flags.TC) ? null : reply;
    } catch (IOException | RuntimeException unparsable) {
      return null;
    }
  }

  /** Does not follow the chain again, but has the reading prove each of its links. */
  private static void check(ReplyReader.Reading reading, int type, Message reply) {
    List<Name> chain = new ArrayList<>();
    reading.end().aliases().forEach(alias -> chain.add(theirs(alias)));
    chain.add(theirs(reading.end().name()));
    require(chain.get(0).equals(NAME), "the chain starts elsewhere", reply);
    long ttl = Long.MAX_VALUE;
    for (int link = 1; link < chain.size(); link++) {
      Name target = chain.get(link);
      long linkTtl =
          answers(reply, chain.get(link - 1), Type.CNAME).stream()
              .filter(each -> each instanceof CNAMERecord alias && target.equals(alias.getTarget()))
              .mapToLong(Record::getTTL)
              .max()
              .orElse(-1);
      require(linkTtl >= 0, "no CNAME leads to " + target, reply);
      ttl = Math.min(ttl, linkTtl);
    }
    List<Record> wanted = answers(reply, chain.get(chain.size() - 1), type);
    if (reading.outcome() instanceof Found found) {
      checkFound(found, wanted, ttl, reply);
    } else if (reading.outcome() instanceof Denied failed) {
      require(failed.ttl() >= 0 && failed.ttl() <= ttl, "a denial's TTL of " + failed.ttl(), reply);
      require(wanted.isEmpty() || type == Type.PTR, "wrongly denied", reply);
    } else {
      require(chain.size() > 1 && wanted.isEmpty(), "the same would be asked again", reply);
    }
  }

  private static Name theirs(String name) {
    return Name.fromConstantString(name + ".");
  }

  private static void checkFound(Found found, List<Record> wanted, long chainTtl, Message reply) {
    require(!wanted.isEmpty(), "found what is not there", reply);
    long ttl = wanted.stream().mapToLong(Record::getTTL).reduce(chainTtl, Math::min);
    require(
        found.ttl() >= 0 && found.ttl() <= Math.min(ttl, Integer.MAX_VALUE),
        "a TTL of " + found.ttl(),
        reply);
    List<String> names = new ArrayList<>(found.aliases());
    names.add(found.canonicalName());
    boolean reverse = wanted.get(0).getType() == Type.PTR;
    String allowed = reverse ? "[\\w.][\\w.-]*" : "[!-~]*";
    require(names.stream().allMatch(name -> name.matches(allowed)), "the names " + names, reply);
    if (!reverse) {
      int length = wanted.get(0).getType() == Type.A ? 4 : 16;
      List<IpAddress> addresses =
          wanted.stream().map(each -> new IpAddress(each.rdataToWireCanonical(), "")).toList();
      require(
          found.addresses().equals(addresses)
              && addresses.stream().allMatch(address -> address.bytes().length == length),
          "the addresses " + found.addresses(),
          reply);
    }
  }

  private static List<Record> answers(Message reply, Name owner, int type) {
    return reply.getSection(Section.ANSWER).stream()
        .filter(each -> each.getName().equals(owner))
        .filter(each -> each.getType() == type && each.getDClass() == DClass.IN)
        .toList();
  }

  private static void require(boolean condition, String otherwise, Message reply) {
    if (!condition) {
      throw new AssertionError(otherwise + ": " + reply);
    }
  }
}
