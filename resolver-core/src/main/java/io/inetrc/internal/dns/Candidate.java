package io.inetrc.internal.dns;

import io.inetrc.Family;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome.Basis;
import io.inetrc.internal.dns.Outcome.Denied;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Outcome.Trouble;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks for one name from the search list, A and AAAA side by side, and joins what comes back. */
final class Candidate {
  /** Long enough for a lost packet to be repeated and answered. */
  private static final long GRACE = 200 * Clock.MILLISECOND;

  /** For AAAA, where the host may have only IPv6 or the application prefers it. */
  private static final long IPV6_GRACE = 2 * Clock.SECOND;

  final String name;

  private final int[] types;
  private final List<Server> servers;
  private final boolean alternates;
  private final Conversation conversation;
  private final long startedAt;
  private final List<Inquiry> inquiries = new ArrayList<>();
  private @Nullable Boolean worthWaitingOut;
  private @Nullable Outcome outcome;

  /** {@code types} is one record type, or A and AAAA. */
  Candidate(
      String name,
      int[] types,
      List<Server> servers,
      boolean alternates,
      long start,
      Conversation shared) {
    this.name = name;
    this.types = types;
    this.servers = servers;
    this.alternates = alternates;
    conversation = shared;
    startedAt = start;
    inquiries.add(inquiry(0, start));
  }

  private Inquiry inquiry(int place, long start) {
    return new Inquiry(new Question(name, types[place]), servers, alternates, start, conversation);
  }

  @Nullable Outcome outcome() {
    return outcome;
  }

  void advance() {
    Inquiry first = inquiries.get(0);
    first.advance();
    boolean inTurn = conversation.settings.singleRequest();
    if (types.length == 1 || (inTurn && inquiries.size() == 1 && metSilence())) {
      outcome = first.outcome();
      return;
    }
    if (inquiries.size() == 1 && (!inTurn || first.outcome() != null)) {
      inquiries.add(inquiry(1, inTurn ? conversation.now() : startedAt));
    }
    if (inquiries.size() == 2) {
      inquiries.get(1).advance();
      outcome = hasWaitedEnough() ? join(first.outcome(), inquiries.get(1).outcome()) : null;
    }
  }

  boolean isOpen(Patience patience) {
    boolean open = false;
    for (Inquiry inquiry : inquiries) {
      open |= inquiry.outcome() == null ? awaitsFamily(patience) : inquiry.isOpen(patience);
    }
    return open;
  }

  boolean isProvisional() {
    for (Inquiry inquiry : inquiries) {
      if (inquiry.isProvisional()) {
        return true;
      }
    }
    return false;
  }

  boolean metAlias() {
    return inquiries.get(0).metAlias() || inquiries.get(inquiries.size() - 1).metAlias();
  }

  /** Whether no server replied to anything. */
  boolean metSilence() {
    return metOnly(Trouble.SILENCE, Trouble.SILENCE);
  }

  /** Whether all that came of it was silence or a refusal. */
  boolean wasTurnedAway() {
    return metOnly(Trouble.SILENCE, Trouble.REJECTED);
  }

  private boolean metOnly(Trouble one, Trouble other) {
    for (Inquiry inquiry : inquiries) {
      Outcome its = inquiry.outcome();
      if (its != null
          && !(its instanceof Unavailable no && (no.trouble() == one || no.trouble() == other))) {
        return false;
      }
    }
    return true;
  }

  void stop() {
    for (Inquiry inquiry : inquiries) {
      inquiry.stop();
    }
  }

  private boolean awaitsFamily(Patience patience) {
    if (outcome == null) {
      return true;
    }
    if (patience == Patience.BEHIND) {
      return !conversation.reached(startedAt + conversation.timeout);
    }
    // A name that does not exist has no AAAA either.
    boolean absent = outcome instanceof Denied denied && denied.reason() == Reason.NO_SUCH_NAME;
    return patience == Patience.FULL && !absent && !metSilence() && !hasGlibcGivenUp();
  }

  /** With one family in hand, glibc tries three ways to get the other. */
  private boolean hasGlibcGivenUp() {
    return conversation.reached(startedAt + 3 * conversation.timeout);
  }

  /** Whether there is enough to go on with, though one family may still be missing. */
  private boolean hasWaitedEnough() {
    Inquiry ipv4 = inquiries.get(0);
    Inquiry ipv6 = inquiries.get(1);
    if ((ipv4.outcome() == null) == (ipv6.outcome() == null)) {
      return ipv4.outcome() != null;
    }
    Family family = ipv4.outcome() != null ? Family.INET : Family.INET6;
    Inquiry ended = family == Family.INET ? ipv4 : ipv6;
    long from = ended.endedAt();
    if (conversation.settings.singleRequest()) {
      from += from - startedAt;
    }
    if (ended.outcome() instanceof Found found) {
      boolean preferred = conversation.asker.families().get(0) == family;
      long grace = preferred ? GRACE : family == Family.INET ? IPV6_GRACE : conversation.timeout;
      return conversation.reached(from + grace)
          && (!isWorthWaitingOut(found, family) || hasGlibcGivenUp());
    }
    // Servers deny or fail AAAA questions about names that they do know (RFC 4074).
    boolean empty =
        ended.outcome() instanceof Denied denied && denied.reason() == Reason.NO_ADDRESS;
    return family == Family.INET && conversation.reached(from + (empty ? IPV6_GRACE : GRACE));
  }

  /** Addresses that the machine cannot reach are no reason to give up on the other family. */
  private boolean isWorthWaitingOut(Found found, Family family) {
    if (worthWaitingOut == null) {
      boolean reachable = false;
      for (IpAddress address : found.addresses()) {
        reachable = reachable || conversation.network.hasRoute(address);
      }
      Family other = family == Family.INET ? Family.INET6 : Family.INET;
      worthWaitingOut =
          !reachable
              && (conversation.asker.routesDecide() || conversation.network.hasAddress(other));
    }
    return worthWaitingOut;
  }

  private @Nullable Outcome join(@Nullable Outcome ipv4, @Nullable Outcome ipv6) {
    if (ipv4 instanceof Unavailable none
        && none.trouble().isOurs()
        && conversation.asker.systemStandsBy()) {
      return ipv4;
    }
    if (ipv4 instanceof Found found) {
      return join(found, ipv6, Family.INET6);
    }
    if (ipv6 instanceof Found found) {
      return join(found, ipv4, Family.INET);
    }
    if (!(ipv4 instanceof Denied denied)) {
      return ipv4;
    }
    if (ipv6 instanceof Denied too) {
      Basis basis = too.basis().standIn() ? too.basis() : denied.basis();
      return new Denied(denied.reason(), denied.detail(), Math.min(denied.ttl(), too.ttl()), basis);
    }
    boolean unread = ipv6 instanceof Unavailable none && none.trouble().isOurs();
    return unread && denied.reason() == Reason.NO_ADDRESS
        ? ipv6
        : denied.on(denied.basis().without(Family.INET6));
  }

  private static Found join(Found found, @Nullable Outcome other, Family otherFamily) {
    if (other instanceof Found more) {
      List<IpAddress> addresses = new ArrayList<>(found.addresses());
      addresses.addAll(more.addresses());
      long ttl = Math.min(found.ttl(), more.ttl());
      Basis basis = more.basis().standIn() ? more.basis() : found.basis();
      return new Found(addresses, found.canonicalName(), found.aliases(), ttl, basis);
    }
    return other instanceof Denied ? found : found.on(found.basis().without(otherFamily));
  }
}
