package io.inetrc.internal.dns;

import io.inetrc.internal.settings.DnsSettings;
import java.util.ArrayList;
import java.util.List;
import org.xbill.DNS.DClass;
import org.xbill.DNS.DNSOutput;
import org.xbill.DNS.ExtendedFlags;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

/**
 * A name and a record type, with the CNAMEs that led to the name.
 *
 * @param ttl the shortest TTL of those CNAMEs
 */
record Question(Name name, int type, List<Name> aliases, long ttl) {
  private static final int RECURSION_DESIRED = 0x0100;
  private static final int QUERY_OVERHEAD = 27;

  Question(Name name, int type) {
    this(name, type, List.of(), Outcome.NO_TTL);
  }

  Question follow(Name target, long aliasTtl) {
    List<Name> longer = new ArrayList<>(aliases);
    longer.add(name);
    return new Question(target, type, longer, Math.min(ttl, aliasTtl));
  }

  String typeName() {
    return type == Type.A ? "A" : type == Type.AAAA ? "AAAA" : "PTR";
  }

  byte[] toQuery(int id, boolean edns, DnsSettings settings) {
    DNSOutput out = new DNSOutput(name.length() + QUERY_OVERHEAD);
    writeFields(out, id, RECURSION_DESIRED, 1, 0, 0, edns ? 1 : 0);
    name.toWire(out, null);
    writeFields(out, type, DClass.IN);
    if (edns) {
      Name.root.toWire(out, null);
      int flags = settings.dnssecOk() ? ExtendedFlags.DO : 0;
      writeFields(out, Type.OPT, settings.udpPayloadSize(), 0, flags, 0);
    }
    return out.toByteArray();
  }

  private static void writeFields(DNSOutput out, int... fields) {
    for (int field : fields) {
      out.writeU16(field);
    }
  }

  /** Whether the reply repeats this question, or is of a kind that cannot. */
  boolean isAnsweredBy(Reply reply) {
    if (reply.questions.isEmpty()) {
      // Some servers send an error as a bare header.
      return reply.isGarbled()
          || (reply.rcode() != Rcode.NOERROR && reply.rcode() != Rcode.NXDOMAIN);
    }
    Reply.Entry repeated = reply.questions.get(0);
    return reply.questions.size() == 1 && repeated.type() == type && repeated.owner().equals(name);
  }
}
