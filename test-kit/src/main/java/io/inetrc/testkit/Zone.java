package io.inetrc.testkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.xbill.DNS.CNAMERecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.OPTRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.SOARecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** Records in the order they were given, and the replies that a recursive server makes of them. */
final class Zone {
  private static final int EDNS_PAYLOAD = 1232;
  private static final Name SOA_HOST = Name.fromConstantString("ns.test.");

  private record RecordSet(Name name, int type) {}

  private final Map<Name, List<Record>> records = new HashMap<>();
  private final Map<RecordSet, Integer> turns = new HashMap<>();
  private long negativeTtl = 60;
  private boolean roundRobin;

  synchronized void replace(Name name, List<Record> replacement) {
    records.put(name, new ArrayList<>(replacement));
  }

  synchronized void add(Record record) {
    records.computeIfAbsent(record.getName(), name -> new ArrayList<>()).add(record);
  }

  synchronized void remove(Name name) {
    records.remove(name);
  }

  synchronized void negativeTtl(long seconds) {
    negativeTtl = seconds;
  }

  synchronized void roundRobin(boolean on) {
    roundRobin = on;
  }

  synchronized Message reply(Message query) {
    Message reply = new Message(query.getHeader().getID());
    reply.getHeader().setFlag(Flags.QR);
    reply.getHeader().setFlag(Flags.RA);
    if (query.getHeader().getFlag(Flags.RD)) {
      reply.getHeader().setFlag(Flags.RD);
    }
    Record question = query.getQuestion();
    reply.addRecord(question, Section.QUESTION);
    answer(question.getName(), question.getType(), reply);
    if (query.getOPT() != null) {
      reply.addRecord(new OPTRecord(EDNS_PAYLOAD, 0, 0), Section.ADDITIONAL);
    }
    return reply;
  }

  /** A CNAME loop is given once round, so that it is the client that must notice it. */
  private void answer(Name asked, int type, Message reply) {
    Set<Name> seen = new HashSet<>();
    Name name = asked;
    while (seen.add(name)) {
      List<Record> found = find(name, type);
      if (!found.isEmpty()) {
        if (roundRobin) {
          Collections.rotate(found, 1 - turns.merge(new RecordSet(name, type), 1, Integer::sum));
        }
        found.forEach(record -> reply.addRecord(record, Section.ANSWER));
        return;
      }
      List<Record> aliases = find(name, Type.CNAME);
      if (aliases.isEmpty()) {
        reply
            .getHeader()
            .setRcode(records.containsKey(sourceOf(name)) ? Rcode.NOERROR : Rcode.NXDOMAIN);
        reply.addRecord(soa(), Section.AUTHORITY);
        return;
      }
      reply.addRecord(aliases.get(0), Section.ANSWER);
      name = ((CNAMERecord) aliases.get(0)).getTarget();
    }
  }

  private List<Record> find(Name name, int type) {
    Name source = sourceOf(name);
    List<Record> found = new ArrayList<>(records.getOrDefault(source, List.of()));
    found.removeIf(record -> record.getType() != type);
    if (!source.equals(name)) {
      found.replaceAll(record -> record.withName(name));
    }
    return found;
  }

  /** The name itself, unless only a wildcard covers it. */
  private Name sourceOf(Name name) {
    if (!records.containsKey(name)) {
      for (int labels = 1; labels < name.labels(); labels++) {
        Name wildcard = name.wild(labels);
        if (records.containsKey(wildcard)) {
          return wildcard;
        }
      }
    }
    return name;
  }

  private Record soa() {
    return new SOARecord(
        Name.root, DClass.IN, negativeTtl, SOA_HOST, SOA_HOST, 1, 3600, 600, 86400, negativeTtl);
  }
}
