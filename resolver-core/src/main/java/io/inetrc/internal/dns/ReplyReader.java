package io.inetrc.internal.dns;

import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome.Basis;
import io.inetrc.internal.dns.Outcome.Denied;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Outcome.Trouble;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.dns.Reply.Entry;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.Server;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a reply into an outcome, using only the records on the chain from the question. */
final class ReplyReader {
  static final int MAX_ALIASES = 16;

  private static final IpAddress DOCKER = new IpAddress(new byte[] {127, 0, 0, 11}, "");
  private static final long DOCKERS_TTL = 600;

  /** Where the chain in a reply ended. With no outcome, {@code end} has yet to be asked. */
  record Reading(Question end, @Nullable Outcome outcome) {}

  private final Question asked;
  private final Reply reply;
  private final Basis plain;

  private ReplyReader(Question asked, Reply reply, Basis plain) {
    this.asked = asked;
    this.reply = reply;
    this.plain = plain;
  }

  /** {@code plain} is the basis of an ordinary word from the server that replied. */
  static Reading read(Question asked, Reply reply, Basis plain, Trace trace) {
    return new ReplyReader(asked, reply, plain).read(trace);
  }

  private Reading read(Trace trace) {
    int rcode = reply.rcode();
    if (rcode != Wire.NOERROR && rcode != Wire.NXDOMAIN) {
      Reason reason = rcode == Wire.REFUSED ? Reason.REFUSED : Reason.SERVER_FAILURE;
      return new Reading(asked, error(reason, Wire.rcodeName(rcode)));
    }
    if (reply.isGarbled()) {
      return new Reading(asked, unreadable(plain.server() + ": a reply that does not parse"));
    }
    if (isReferral()) {
      return new Reading(asked, error(Reason.REFUSED, "no recursion"));
    }
    Question question = asked;
    while (true) {
      List<Entry> wanted = answers(question.name(), question.type());
      if (!wanted.isEmpty()) {
        return new Reading(question, found(question, wanted));
      }
      List<Entry> aliases = answers(question.name(), Wire.CNAME);
      String target = aliases.isEmpty() ? null : aliases.get(0).target();
      if (target == null) {
        return new Reading(question, absence(question));
      }
      trace.alias(question.name(), target, aliases.get(0).ttl());
      question = question.follow(target, aliases.get(0).ttl());
      if (Names.isAmong(question.name(), question.aliases())) {
        String loop = "CNAME loop at " + question.name();
        return new Reading(
            question, new Unavailable(Reason.SERVER_FAILURE, loop, Trouble.SERVFAIL));
      }
      if (question.aliases().size() > MAX_ALIASES) {
        return new Reading(question, unreadable("more than " + MAX_ALIASES + " CNAMEs in a row"));
      }
    }
  }

  /** An empty reply that points elsewhere, or is from a server that does not recurse. */
  private boolean isReferral() {
    if (reply.rcode() != Wire.NOERROR
        || !reply.answers.isEmpty()
        || reply.has(Wire.AUTHORITATIVE)) {
      return false;
    }
    return !reply.has(Wire.RECURSION_AVAILABLE)
        || (has(reply.authorities, Wire.NS) && !has(reply.authorities, Wire.SOA));
  }

  private static boolean has(List<Entry> section, int type) {
    for (Entry entry : section) {
      if (entry.type() == type) {
        return true;
      }
    }
    return false;
  }

  private List<Entry> answers(String owner, int type) {
    List<Entry> matching = new ArrayList<>();
    for (Entry answer : reply.answers) {
      if (answer.type() == type && answer.owner().equalsIgnoreCase(owner)) {
        matching.add(answer);
      }
    }
    return matching;
  }

  private Outcome found(Question question, List<Entry> records) {
    long ttl = question.ttl();
    List<IpAddress> addresses = new ArrayList<>();
    List<String> hostNames = new ArrayList<>();
    for (Entry answer : records) {
      ttl = Math.min(ttl, answer.ttl());
      if (answer.address() != null) {
        addresses.add(answer.address());
      } else if (answer.target() != null && Names.isHostName(answer.target())) {
        hostNames.add(answer.target());
      }
    }
    // Docker's own records differ from those that it passes on only in these ways.
    Server server = plain.server();
    boolean container =
        ttl == DOCKERS_TTL
            && question.aliases().isEmpty()
            && !reply.hasEdns()
            && server != null
            && server.address().equals(DOCKER);
    Basis basis = container ? new Basis(server, false, false, null, true) : plain;
    if (question.type() == Wire.PTR) {
      return hostNames.isEmpty()
          ? new Denied(Reason.NO_SUCH_NAME, "the PTR record holds no host name", ttl, basis)
          : new Found(
              addresses, hostNames.get(0), hostNames.subList(1, hostNames.size()), ttl, basis);
    }
    return new Found(addresses, question.name(), question.aliases(), ttl, basis);
  }

  private @Nullable Outcome absence(Question end) {
    Entry zone = zoneOf(end.name());
    long ttl = Math.min(end.ttl(), zone == null ? Outcome.NO_TTL : zone.ttl());
    if (reply.rcode() == Wire.NXDOMAIN) {
      return new Denied(Reason.NO_SUCH_NAME, "", ttl, plain);
    }
    if (zone == null && !end.name().equalsIgnoreCase(asked.name())) {
      return null;
    }
    // Some C libraries take records under any name, so servers that rewrite names get away with it.
    return has(reply.answers, end.type())
        ? unreadable(plain.server() + ": records for another name")
        : new Denied(Reason.NO_ADDRESS, "", ttl, plain);
  }

  private @Nullable Entry zoneOf(String name) {
    for (Entry authority : reply.authorities) {
      if (authority.type() == Wire.SOA && Names.isWithin(name, authority.owner())) {
        return authority;
      }
    }
    return null;
  }

  private Unavailable error(Reason reason, String what) {
    Trouble trouble = reply.rcode() == Wire.SERVFAIL ? Trouble.SERVFAIL : Trouble.REJECTED;
    return new Unavailable(reason, plain.server() + ": " + what, trouble);
  }

  private static Unavailable unreadable(String detail) {
    return new Unavailable(Reason.SERVER_FAILURE, detail, Trouble.UNREADABLE);
  }
}
