package io.inetrc.internal.dns;

import io.inetrc.internal.settings.DnsSettings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.DClass;
import org.xbill.DNS.ExtendedFlags;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Header;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.OPTRecord;
import org.xbill.DNS.Opcode;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;

/**
 * A name and a record type, with the CNAMEs that led to the name.
 *
 * @param ttl the shortest TTL of those CNAMEs
 */
record Question(Name name, int type, List<Name> aliases, long ttl) {

  Question(Name name, int type) {
    this(name, type, List.of(), Outcome.NO_TTL);
  }

  Question follow(Name target, long aliasTtl) {
    List<Name> longer = new ArrayList<>(aliases);
    longer.add(name);
    return new Question(target, type, longer, Math.min(ttl, aliasTtl));
  }

  byte[] toQuery(int id, boolean edns, DnsSettings settings) {
    Message query = new Message(id);
    query.getHeader().setFlag(Flags.RD);
    query.addRecord(org.xbill.DNS.Record.newRecord(name, type, DClass.IN), Section.QUESTION);
    if (edns) {
      int flags = settings.dnssecOk() ? ExtendedFlags.DO : 0;
      query.addRecord(new OPTRecord(settings.udpPayloadSize(), 0, 0, flags), Section.ADDITIONAL);
    }
    return query.toWire();
  }

  /** Returns the packet's message if it is the reply to this question's query {@code id}. */
  @Nullable Message replyIn(byte[] packet, int id) {
    Message reply;
    try {
      reply = new Message(packet);
    } catch (IOException | RuntimeException unparsable) {
      // dnsjava answers some malformed records with unchecked exceptions.
      return null;
    }
    Header header = reply.getHeader();
    boolean isReply =
        header.getID() == id && header.getFlag(Flags.QR) && header.getOpcode() == Opcode.QUERY;
    return isReply && isRepeatedIn(reply) ? reply : null;
  }

  private boolean isRepeatedIn(Message reply) {
    List<org.xbill.DNS.Record> questions = reply.getSection(Section.QUESTION);
    if (questions.isEmpty()) {
      // A server that did not understand the query cannot repeat it.
      return reply.getRcode() == Rcode.FORMERR || reply.getRcode() == Rcode.NOTIMP;
    }
    org.xbill.DNS.Record repeated = questions.get(0);
    return questions.size() == 1
        && repeated.getType() == type
        && repeated.getDClass() == DClass.IN
        && repeated.getName().equals(name);
  }
}
