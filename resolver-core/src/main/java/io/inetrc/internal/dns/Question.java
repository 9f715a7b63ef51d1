package io.inetrc.internal.dns;

import io.inetrc.internal.settings.DnsSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A name and a record type, with the CNAMEs that led to the name.
 *
 * @param ttl the shortest TTL of those CNAMEs
 */
record Question(String name, int type, List<String> aliases, long ttl) {
  /** The header, the ends of the name, its type and class, and an OPT record. */
  private static final int QUERY_OVERHEAD = Wire.HEADER_BYTES + 2 + 4 + 11;

  Question(String name, int type) {
    this(name, type, List.of(), Outcome.NO_TTL);
  }

  Question follow(String target, long aliasTtl) {
    List<String> longer = new ArrayList<>(aliases);
    longer.add(name);
    return new Question(target, type, longer, Math.min(ttl, aliasTtl));
  }

  String typeName() {
    return type == Wire.A ? "A" : type == Wire.AAAA ? "AAAA" : "PTR";
  }

  byte[] toQuery(int id, boolean edns, DnsSettings settings) {
    byte[] out = new byte[name.length() + QUERY_OVERHEAD];
    int at = write(out, 0, id, Wire.RECURSION_DESIRED, 1, 0, 0, edns ? 1 : 0);
    at = write(out, Names.write(name, out, at), type, Wire.CLASS_IN);
    if (edns) {
      int flags = settings.dnssecOk() ? Wire.DNSSEC_OK : 0;
      at = write(out, Names.write("", out, at), Wire.OPT, settings.udpPayloadSize(), 0, flags, 0);
    }
    return Arrays.copyOf(out, at);
  }

  private static int write(byte[] out, int start, int... fields) {
    int at = start;
    for (int field : fields) {
      out[at++] = (byte) (field >> Byte.SIZE);
      out[at++] = (byte) field;
    }
    return at;
  }

  /** Whether the reply repeats this question, or is of a kind that cannot. */
  boolean isAnsweredBy(Reply reply) {
    if (reply.questions.isEmpty()) {
      // Some servers send an error as a bare header.
      return reply.isGarbled() || (reply.rcode() != Wire.NOERROR && reply.rcode() != Wire.NXDOMAIN);
    }
    Reply.Entry repeated = reply.questions.get(0);
    return reply.questions.size() == 1
        && repeated.type() == type
        && repeated.owner().equalsIgnoreCase(name);
  }
}
