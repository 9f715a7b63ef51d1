package io.inetrc.internal.dns;

import io.inetrc.Family;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.Name;

/** Walks the search list until a candidate has addresses. */
final class Search {
  private final String name;
  private final Name given;
  private final List<Family> families;
  private final Conversation conversation;
  private final List<Candidate> tried = new ArrayList<>();
  private final List<Candidate> doubted = new ArrayList<>();

  Search(String name, Name given, List<Family> families, Conversation conversation) {
    this.name = name;
    this.given = given;
    this.families = families;
    this.conversation = conversation;
  }

  /** Returns the candidate that has addresses, which may still be waiting for one family. */
  @Nullable Candidate run() throws IOException {
    List<Server> servers = conversation.settings.serversFor(name);
    List<Server> alternates = conversation.settings.altServers();
    conversation.trace().servers(servers, conversation.settings.serverPattern(name));
    Deque<Name> untried =
        new ArrayDeque<>(SearchList.candidates(name, given, conversation.settings));
    while (!untried.isEmpty()
        && !Clock.reached(conversation.clock.nanos(), conversation.deadline)) {
      Name next = untried.remove();
      Outcome outcome = ask(next, servers, untried.isEmpty());
      if (next.equals(given) && goesToAlternates(outcome, servers, alternates)) {
        conversation.trace().servers(alternates, null);
        outcome = ask(next, alternates, untried.isEmpty());
      }
      if (!(outcome instanceof Failed failed)) {
        return firstFound();
      }
      // Here glibc gives up on the other suffixes, so the name as given has to come next.
      boolean glibcStops = failed.reason() == Reason.TIMEOUT || failed.reason() == Reason.REFUSED;
      if (glibcStops && untried.remove(given)) {
        untried.addFirst(given);
      }
    }
    Doubts doubts = new Doubts();
    conversation.run(doubts, doubts::areOver, conversation.deadline);
    return firstFound();
  }

  static boolean goesToAlternates(Outcome outcome, List<Server> usual, List<Server> alternates) {
    return !alternates.isEmpty()
        && outcome instanceof Failed failed
        && (failed.isDenial() || usual.isEmpty());
  }

  private Outcome ask(Name next, List<Server> servers, boolean last) throws IOException {
    conversation.trace().candidate(Names.text(next));
    Candidate candidate =
        new Candidate(next, families, conversation.inOrder(servers), conversation);
    tried.add(candidate);
    // A domain whose servers are silent must leave some time for the names after it.
    long reserve = last ? 0 : (conversation.deadline - conversation.clock.nanos()) / 4;
    conversation.run(candidate, candidate::isSettled, conversation.deadline - reserve);
    Outcome outcome = candidate.outcome();
    if (candidate.isInDoubt(conversation.clock.nanos())) {
      doubted.add(candidate);
    } else if (outcome instanceof Failed) {
      candidate.stop();
    }
    return outcome;
  }

  private @Nullable Candidate firstFound() {
    for (Candidate candidate : tried) {
      if (candidate.outcome() instanceof Found) {
        return candidate;
      }
    }
    return null;
  }

  /** Stops listening for every candidate but one. */
  void stopAllBut(@Nullable Candidate kept) {
    for (Candidate candidate : tried) {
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
    for (Candidate candidate : tried) {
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
    if (tried.isEmpty() || Clock.reached(conversation.clock.nanos(), conversation.deadline)) {
      return new Failed(Reason.TIMEOUT, "the search list was not finished", 0, denied);
    }
    StringJoiner detail = new StringJoiner(", ", "tried ", "");
    denied.forEach(detail::add);
    return new Failed(denial, denied.size() > 1 ? detail.toString() : "", ttl, denied);
  }

  /** Before a lookup fails, hears out the servers that a later server's denial overtook. */
  private final class Doubts implements Conversation.Errand {
    @Override
    public void advance(long now) {
      for (Candidate candidate : doubted) {
        candidate.advance(now);
      }
    }

    @Override
    public long nextDue(long now, long latest) {
      long due = latest;
      for (Candidate candidate : doubted) {
        due = candidate.nextDue(now, due);
      }
      return due;
    }

    boolean areOver(long now) {
      boolean over = true;
      for (Candidate candidate : doubted) {
        over &= candidate.isSettled(now) && !candidate.isInDoubt(now);
      }
      return over;
    }
  }
}
