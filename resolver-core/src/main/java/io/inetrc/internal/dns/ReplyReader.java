package io.inetrc.internal.dns;

import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.observe.Trace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.CNAMERecord;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.PTRRecord;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.SOARecord;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** Reads a NOERROR or NXDOMAIN reply, using only the records on the chain from the question. */
final class ReplyReader {
  static final int MAX_ALIASES = 16;

  /** Where the chain in a reply ended. With no outcome, {@code end} has yet to be asked. */
  record Reading(Question end, @Nullable Outcome outcome) {}

  private ReplyReader() {}

  static Reading read(Question asked, Message reply, Trace trace) {
    Question question = asked;
    while (true) {
      List<org.xbill.DNS.Record> wanted = answers(reply, question.name(), question.type());
      if (!wanted.isEmpty()) {
        return new Reading(question, found(question, wanted));
      }
      List<org.xbill.DNS.Record> aliases = answers(reply, question.name(), Type.CNAME);
      if (aliases.isEmpty() || !(aliases.get(0) instanceof CNAMERecord alias)) {
        return new Reading(question, denial(asked, question, reply));
      }
      trace.alias(Names.text(question.name()), Names.text(alias.getTarget()), alias.getTTL());
      question = question.follow(alias.getTarget(), alias.getTTL());
      if (question.aliases().contains(question.name())) {
        return new Reading(question, broken("CNAME loop at " + Names.text(question.name())));
      }
      if (question.aliases().size() > MAX_ALIASES) {
        return new Reading(question, broken("more than " + MAX_ALIASES + " CNAMEs in a row"));
      }
    }
  }

  private static List<org.xbill.DNS.Record> answers(Message reply, Name owner, int type) {
    List<org.xbill.DNS.Record> matching = new ArrayList<>();
    for (org.xbill.DNS.Record answer : reply.getSection(Section.ANSWER)) {
      if (answer.getType() == type
          && answer.getDClass() == DClass.IN
          && answer.getName().equals(owner)) {
        matching.add(answer);
      }
    }
    return matching;
  }

  private static Outcome found(Question question, List<org.xbill.DNS.Record> records) {
    long ttl = question.ttl();
    List<IpAddress> addresses = new ArrayList<>();
    List<String> hostNames = new ArrayList<>();
    for (org.xbill.DNS.Record answer : records) {
      ttl = Math.min(ttl, answer.getTTL());
      if (answer instanceof PTRRecord pointer) {
        if (Names.isHostName(pointer.getTarget())) {
          hostNames.add(Names.text(pointer.getTarget()));
        }
      } else {
        // The record's own getAddress would turn a mapped IPv6 address into an IPv4 one.
        addresses.add(new IpAddress(answer.rdataToWireCanonical(), ""));
      }
    }
    if (question.type() == Type.PTR) {
      return hostNames.isEmpty()
          ? new Failed(Reason.NO_SUCH_NAME, "the PTR record holds no host name", ttl)
          : new Found(addresses, hostNames.get(0), hostNames.subList(1, hostNames.size()), ttl);
    }
    List<String> aliases = new ArrayList<>();
    for (Name alias : question.aliases()) {
      aliases.add(Names.text(alias));
    }
    return new Found(addresses, Names.text(question.name()), aliases, ttl);
  }

  private static @Nullable Outcome denial(Question asked, Question end, Message reply) {
    SOARecord zone = zoneOf(end.name(), reply);
    long ttl =
        Math.min(
            end.ttl(), zone == null ? Outcome.NO_TTL : Math.min(zone.getTTL(), zone.getMinimum()));
    if (reply.getRcode() == Rcode.NXDOMAIN) {
      return new Failed(Reason.NO_SUCH_NAME, "", ttl);
    }
    boolean leftUnfinished = zone == null && !end.name().equals(asked.name());
    return leftUnfinished ? null : new Failed(Reason.NO_ADDRESS, "", ttl);
  }

  private static @Nullable SOARecord zoneOf(Name name, Message reply) {
    for (org.xbill.DNS.Record authority : reply.getSection(Section.AUTHORITY)) {
      if (authority instanceof SOARecord soa && name.subdomain(soa.getName())) {
        return soa;
      }
    }
    return null;
  }

  private static Failed broken(String detail) {
    return new Failed(Reason.SERVER_FAILURE, detail, 0);
  }
}
