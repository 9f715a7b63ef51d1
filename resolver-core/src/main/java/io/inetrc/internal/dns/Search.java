package io.inetrc.internal.dns;

import io.inetrc.Family;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.Name;

/**
 * Walks the search list until a candidate has addresses. glibc has a timeout for each candidate and
 * we have one for all, so once a quarter of it is gone, later candidates are asked ahead of turn.
 */
final class Search implements Conversation.Errand {
  private final Name given;
  private final List<Family> families;
  private final Conversation conversation;
  private final List<Server> servers;
  private final long hurryAt;
  private final List<Name> order;
  private final List<Name> unasked;
  private final List<Candidate> asked = new ArrayList<>();
  private boolean askedAlternates;

  Search(String name, Name given, List<Family> families, Conversation conversation) {
    this.given = given;
    this.families = families;
    this.conversation = conversation;
    servers = conversation.settings.serversFor(name);
    order = new ArrayList<>(SearchList.candidates(name, given, conversation.settings));
    unasked = new ArrayList<>(order);
    long now = conversation.clock.nanos();
    hurryAt = now + (conversation.deadline - now) / 4;
    conversation.trace().servers(servers, conversation.settings.serverPattern(name));
  }

  static boolean goesToAlternates(Outcome outcome, List<Server> usual, List<Server> alternates) {
    return !alternates.isEmpty()
        && outcome instanceof Failed failed
        && (failed.isDenial() || usual.isEmpty());
  }

  @Override
  public void advance(long start) {
    long now = start;
    do {
      // A candidate's first queries are due from the moment that it was made.
      now = Clock.later(now, conversation.clock.nanos());
      for (Candidate candidate : asked) {
        candidate.advance(now);
        if (hasFailed(candidate, now) && !candidate.isInDoubt(now, NameServer.SILENCE_LIMIT)) {
          candidate.stop();
          if (candidate.outcome() instanceof Failed failed && failed.reason() == Reason.REFUSED) {
            putGivenNext();
          }
        }
      }
    } while (!Clock.reached(now, conversation.deadline) && (askAlternates(now) || askNext(now)));
  }

  @Override
  public long nextDue(long now, long latest) {
    long due = Clock.reached(now, hurryAt) ? latest : Clock.earlier(hurryAt, latest);
    for (Candidate candidate : asked) {
      due = candidate.nextDue(now, due);
    }
    return due;
  }

  /**
   * A denial that an earlier server may overrule delays a later find a little, a failure longer.
   */
  boolean isOver(long now) {
    int open = firstOpen(now);
    if (open < asked.size()) {
      return asked.get(open).isSettled(now) && !anyInDoubt(open, now, NameServer.BRIEF_DOUBT);
    }
    return unasked.isEmpty() && !anyInDoubt(open, now, NameServer.SILENCE_LIMIT);
  }

  /** The candidate that has addresses, which may still be waiting for one family. */
  @Nullable Candidate winner() {
    Candidate first = null;
    boolean afterTimeout = false;
    for (Candidate candidate : asked) {
      if (candidate.outcome() instanceof Failed failed) {
        afterTimeout |= first == null && failed.reason() == Reason.TIMEOUT;
      } else if (first == null || (afterTimeout && candidate.name.equals(given))) {
        // After a timeout glibc skips the other suffixes.
        first = candidate;
      }
    }
    return first;
  }

  /** Whether a candidate before this one may yet turn out to exist. */
  boolean isInDoubtBefore(Candidate winner, long now) {
    return anyInDoubt(asked.indexOf(winner), now, NameServer.SILENCE_LIMIT);
  }

  void stopAllBut(@Nullable Candidate kept) {
    for (Candidate candidate : asked) {
      if (candidate != kept) {
        candidate.stop();
      }
    }
  }

  /** Why no candidate had addresses. It is a denial only if all of them were denied. */
  Failed failure() {
    Failed trouble = null;
    Reason denial = Reason.NO_SUCH_NAME;
    long ttl = Outcome.NO_TTL;
    List<String> denied = new ArrayList<>();
    for (Candidate candidate : asked) {
      Failed failed = (Failed) candidate.outcome();
      String text = Names.text(candidate.name);
      denied.remove(text);
      if (failed.isDenial()) {
        denied.add(text);
        denial = failed.reason() == Reason.NO_ADDRESS ? Reason.NO_ADDRESS : denial;
        ttl = Math.min(ttl, failed.ttl());
      } else if (trouble == null) {
        trouble = failed;
      }
    }
    if (trouble != null) {
      return new Failed(trouble.reason(), trouble.detail(), 0, denied);
    }
    if (!unasked.isEmpty()) {
      return new Failed(Reason.TIMEOUT, "no time was left to ask", 0, denied);
    }
    StringJoiner detail = new StringJoiner(", ", "tried ", "");
    denied.forEach(detail::add);
    return new Failed(denial, denied.size() > 1 ? detail.toString() : "", ttl, denied);
  }

  private boolean askAlternates(long now) {
    List<Server> alternates = conversation.settings.altServers();
    for (int i = 0; i < asked.size() && !askedAlternates; i++) {
      Candidate candidate = asked.get(i);
      if (candidate.name.equals(given)
          && candidate.isSettled(now)
          && goesToAlternates(candidate.outcome(), servers, alternates)) {
        askedAlternates = true;
        conversation.trace().servers(alternates, null);
        ask(i + 1, given, alternates);
        return true;
      }
    }
    return false;
  }

  private boolean askNext(long now) {
    if (unasked.isEmpty()) {
      return false;
    }
    int open = firstOpen(now);
    // One that was asked ahead of its turn does not excuse those before it.
    boolean itsTurn = open >= placeOf(unasked.get(0));
    if (!itsTurn && (!Clock.reached(now, hurryAt) || asked.get(open).outcome() instanceof Found)) {
      return false;
    }
    int next = 0;
    if (!itsTurn && open == 0) {
      // This may be an outage, in which asking everything would only multiply the queries.
      if (asked.size() > 1) {
        return false;
      }
      next = Math.max(unasked.indexOf(given), 0);
    }
    Name name = unasked.remove(next);
    ask(placeOf(name), name, servers);
    return true;
  }

  private int placeOf(Name name) {
    int place = 0;
    while (place < asked.size() && order.indexOf(asked.get(place).name) < order.indexOf(name)) {
      place++;
    }
    return place;
  }

  // After a refusal glibc skips the other suffixes, so the name as given has to come next.
  private void putGivenNext() {
    if (unasked.remove(given)) {
      order.remove(given);
      order.add(unasked.isEmpty() ? order.size() : order.indexOf(unasked.get(0)), given);
      unasked.add(0, given);
    }
  }

  private void ask(int place, Name name, List<Server> toAsk) {
    conversation.trace().candidate(Names.text(name));
    asked.add(place, new Candidate(name, families, conversation.inOrder(toAsk), conversation));
  }

  /** The place of the first candidate that has not failed. */
  private int firstOpen(long now) {
    int place = 0;
    while (place < asked.size() && hasFailed(asked.get(place), now)) {
      place++;
    }
    return place;
  }

  private static boolean hasFailed(Candidate candidate, long now) {
    return candidate.isSettled(now) && candidate.outcome() instanceof Failed;
  }

  private boolean anyInDoubt(int before, long now, long patience) {
    for (Candidate candidate : asked.subList(0, before)) {
      if (candidate.isInDoubt(now, patience)) {
        return true;
      }
    }
    return false;
  }
}
