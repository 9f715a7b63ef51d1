package io.inetrc.internal.dns;

import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Reply.Entry;
import io.inetrc.internal.observe.Trace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

/** Reads a NOERROR or NXDOMAIN reply, using only the records on the chain from the question. */
final class ReplyReader {
  static final int MAX_ALIASES = 16;

  /** Where the chain in a reply ended. With no outcome, {@code end} has yet to be asked. */
  record Reading(Question end, @Nullable Outcome outcome) {}

  private ReplyReader() {}

  static Reading read(Question asked, Reply reply, Trace trace) {
    Question question = asked;
    while (true) {
      List<Entry> wanted = answers(reply, question.name(), question.type());
      if (!wanted.isEmpty()) {
        return new Reading(question, found(question, wanted));
      }
      List<Entry> aliases = answers(reply, question.name(), Type.CNAME);
      Name target = aliases.isEmpty() ? null : aliases.get(0).target();
      if (target == null) {
        return new Reading(question, denial(asked, question, reply));
      }
      trace.alias(Names.text(question.name()), Names.text(target), aliases.get(0).ttl());
      question = question.follow(target, aliases.get(0).ttl());
      if (question.aliases().contains(question.name())) {
        return new Reading(question, broken("CNAME loop at " + Names.text(question.name())));
      }
      if (question.aliases().size() > MAX_ALIASES) {
        return new Reading(question, broken("more than " + MAX_ALIASES + " CNAMEs in a row"));
      }
    }
  }

  private static List<Entry> answers(Reply reply, Name owner, int type) {
    List<Entry> matching = new ArrayList<>();
    for (Entry answer : reply.answers) {
      if (answer.type() == type && answer.owner().equals(owner)) {
        matching.add(answer);
      }
    }
    return matching;
  }

  private static Outcome found(Question question, List<Entry> records) {
    long ttl = question.ttl();
    List<IpAddress> addresses = new ArrayList<>();
    List<String> hostNames = new ArrayList<>();
    for (Entry answer : records) {
      ttl = Math.min(ttl, answer.ttl());
      if (answer.address() != null) {
        addresses.add(answer.address());
      } else if (answer.target() != null && Names.isHostName(answer.target())) {
        hostNames.add(Names.text(answer.target()));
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

  private static @Nullable Outcome denial(Question asked, Question end, Reply reply) {
    Entry zone = zoneOf(end.name(), reply);
    long ttl = Math.min(end.ttl(), zone == null ? Outcome.NO_TTL : zone.ttl());
    if (reply.rcode() == Rcode.NXDOMAIN) {
      return new Failed(Reason.NO_SUCH_NAME, "", ttl);
    }
    boolean leftUnfinished = zone == null && !end.name().equals(asked.name());
    return leftUnfinished ? null : new Failed(Reason.NO_ADDRESS, "", ttl);
  }

  private static @Nullable Entry zoneOf(Name name, Reply reply) {
    for (Entry authority : reply.authorities) {
      if (authority.type() == Type.SOA && name.subdomain(authority.owner())) {
        return authority;
      }
    }
    return null;
  }

  private static Failed broken(String detail) {
    return new Failed(Reason.SERVER_FAILURE, detail, 0);
  }
}
