package io.inetrc.internal.dns;

import io.inetrc.Family;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.support.Clock;
import java.util.ArrayList;
import java.util.List;
import org.xbill.DNS.Name;
import org.xbill.DNS.Type;

/** Asks for one name's addresses, the families side by side, and joins what comes back. */
final class Candidate implements Conversation.Errand {
  /** Long enough for a lost packet to be repeated and answered. */
  private static final long GRACE = 200 * Clock.MILLISECOND;

  final Name name;
  private final List<Family> families;
  private final List<Inquiry> inquiries = new ArrayList<>();
  private final long timeout;

  /** {@code families} has one or two members, the preferred one first. */
  Candidate(Name name, List<Family> families, List<NameServer> servers, Conversation conversation) {
    this.name = name;
    this.families = families;
    timeout = conversation.settings.timeoutMillis() * Clock.MILLISECOND;
    for (Family family : families) {
      int type = family == Family.INET ? Type.A : Type.AAAA;
      inquiries.add(new Inquiry(new Question(name, type), servers, conversation));
    }
  }

  @Override
  public void advance(long now) {
    for (Inquiry inquiry : inquiries) {
      inquiry.advance(now);
    }
  }

  @Override
  public long nextDue(long now, long latest) {
    long due = isSettled(now) ? latest : patienceEnds(latest);
    for (Inquiry inquiry : inquiries) {
      due = inquiry.nextDue(now, due);
    }
    return due;
  }

  /** Whether the caller has waited long enough, though one family may still be missing. */
  boolean isSettled(long now) {
    return isComplete() || Clock.reached(now, patienceEnds(now + 1));
  }

  boolean isComplete() {
    return inquiries.get(0).hasOutcome() && inquiries.get(inquiries.size() - 1).hasOutcome();
  }

  boolean isInDoubt(long now, long patience) {
    return inquiries.get(0).isInDoubt(now, patience)
        || inquiries.get(inquiries.size() - 1).isInDoubt(now, patience);
  }

  void stop() {
    for (Inquiry inquiry : inquiries) {
      inquiry.stop();
    }
  }

  /** When to stop waiting for one family, now that the other has ended; {@code latest} at most. */
  private long patienceEnds(long latest) {
    int ended = inquiries.get(0).hasOutcome() ? 0 : inquiries.size() - 1;
    Inquiry inquiry = inquiries.get(ended);
    if (isComplete() || !inquiry.hasOutcome()) {
      return latest;
    }
    Outcome outcome = inquiry.outcome();
    long patience;
    if (outcome instanceof Found && ended == 0) {
      patience = GRACE;
    } else if (families.get(ended) == Family.INET) {
      // With an empty answer the host may have only IPv6, and with addresses IPv6 is preferred.
      boolean ipv6Matters =
          !(outcome instanceof Failed failed) || failed.reason() == Reason.NO_ADDRESS;
      patience = ipv6Matters ? NameServer.SILENCE_LIMIT : GRACE;
    } else if (outcome instanceof Found) {
      patience = timeout;
    } else {
      // Servers deny or fail AAAA questions about names that they do know (RFC 4074).
      return latest;
    }
    return Clock.earlier(inquiry.endedAt() + patience, latest);
  }

  Outcome outcome() {
    Outcome first = inquiries.get(0).outcome();
    if (inquiries.size() == 1) {
      return first;
    }
    Outcome second = inquiries.get(1).outcome();
    if (first instanceof Found found) {
      return join(found, second, families.get(1));
    }
    if (second instanceof Found found) {
      return join(found, first, families.get(0));
    }
    return families.get(0) == Family.INET
        ? join((Failed) first, (Failed) second)
        : join((Failed) second, (Failed) first);
  }

  private static Found join(Found found, Outcome other, Family otherFamily) {
    if (other instanceof Found more) {
      List<IpAddress> addresses = new ArrayList<>(found.addresses());
      addresses.addAll(more.addresses());
      long ttl = Math.min(found.ttl(), more.ttl());
      return new Found(addresses, found.canonicalName(), found.aliases(), ttl);
    }
    return ((Failed) other).isDenial()
        ? found
        : new Found(
            found.addresses(),
            found.canonicalName(),
            found.aliases(),
            found.ttl(),
            otherFamily,
            null);
  }

  // A failure's TTL is 0, so a denial that only one family confirms is never kept.
  private static Failed join(Failed ipv4, Failed ipv6) {
    Failed decisive = ipv4.reason() == Reason.NO_ADDRESS && !ipv6.isDenial() ? ipv6 : ipv4;
    return new Failed(decisive.reason(), decisive.detail(), Math.min(ipv4.ttl(), ipv6.ttl()));
  }
}
