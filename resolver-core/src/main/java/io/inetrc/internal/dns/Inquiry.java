package io.inetrc.internal.dns;

import io.inetrc.LookupException.Reason;
import io.inetrc.internal.dns.Outcome.Denied;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Outcome.Trouble;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.dns.ReplyReader.Reading;
import io.inetrc.internal.dns.ServerStatus.Health;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Puts one question to a list of servers. Each gets a head start on the next, and all that were
 * asked are listened for. The first word to come is the outcome, until an earlier server gives its.
 */
final class Inquiry {
  /** A server that has been silent already gets this part of the usual patience. */
  private static final int SILENT_SERVERS_SHARE = 10;

  private final Conversation conversation;
  private final boolean alternates;

  /** Those whose word would still count. */
  private List<ServerQueries> servers = new ArrayList<>();

  private Timetable timetable;
  private Question question;
  private @Nullable ServerQueries lastAsked;
  private @Nullable ServerQueries watched;
  private @Nullable Outcome outcome;
  private long endedAt;
  private boolean metAlias;

  /** Sends the first query. {@code start} is the moment from which its time runs. */
  Inquiry(
      Question question, List<Server> toAsk, boolean alternates, long start, Conversation shared) {
    this.question = question;
    this.alternates = alternates;
    conversation = shared;
    timetable = begin(toAsk, start);
  }

  private Timetable begin(List<Server> toAsk, long start) {
    servers = new ArrayList<>();
    for (NameServer server : conversation.inOrder(toAsk)) {
      servers.add(new ServerQueries(server, question, conversation));
    }
    outcome = null;
    lastAsked = null;
    // Not left to advance: with the sockets inlined there, JDK 25 takes seconds to compile it.
    if (!servers.isEmpty()) {
      ask(servers.get(0));
    }
    return new Timetable(servers, start, conversation.timeout, conversation.settings.retry());
  }

  @Nullable Outcome outcome() {
    return outcome;
  }

  /** Whether a reply showed the name to be an alias, other than of a name that does not exist. */
  boolean metAlias() {
    return metAlias;
  }

  long endedAt() {
    return endedAt;
  }

  boolean isOpen(Patience patience) {
    long usual = patience == Patience.BRIEF ? Patience.BRIEF_NANOS : conversation.timeout;
    long full = Math.min(usual, conversation.timeout);
    boolean open = false;
    for (ServerQueries each : servers) {
      if (each.isWaiting()) {
        long since = each.server.silentSince(each.askedAt());
        long least = patience == Patience.BEHIND && each == watched ? 1 : SILENT_SERVERS_SHARE;
        open |= !conversation.reached(Clock.later(since + full, each.askedAt() + full / least));
      }
    }
    return open;
  }

  /** Whether a server that is not known to be down may overrule the outcome. */
  boolean isProvisional() {
    for (ServerQueries each : servers) {
      if (outcome != null && each.isWaiting() && each.server.health() != Health.DOWN) {
        return isOpen(Patience.BEHIND);
      }
    }
    return false;
  }

  /** Takes in what the servers have said, and sends what is due. */
  void advance() {
    takeFirstWord();
    for (int i = 0; i < servers.size(); i++) {
      if (servers.get(i).isWaiting()) {
        keepAsking(i);
      }
    }
    boolean asked = true;
    while (outcome == null && asked) {
      asked = takeNextTurn();
    }
  }

  /** Asks a server and returns true, or else ends the inquiry if nothing is left to wait for. */
  private boolean takeNextTurn() {
    Unavailable ours = troubleOfOurOwn();
    if (ours == null && askNext()) {
      return true;
    }
    if (ours != null || isExhausted() || conversation.reached(timetable.end())) {
      fail(ours);
    }
    return false;
  }

  void stop() {
    stopFrom(0);
  }

  private void takeFirstWord() {
    for (int i = 0; i < servers.size(); i++) {
      Reading reading = servers.get(i).word();
      if (reading == null) {
        continue;
      }
      Outcome word = reading.outcome();
      boolean empty = word instanceof Denied denied && denied.reason() == Reason.NO_ADDRESS;
      metAlias |= word == null || (empty && !reading.end().aliases().isEmpty());
      if (word == null) {
        follow(reading.end());
      } else {
        stopFrom(i);
        end(i == 0 ? word : asStandIn(word));
      }
      return;
    }
  }

  /** Asks for the target of a CNAME that the reply left open. */
  private void follow(Question target) {
    stop();
    question = target;
    timetable =
        begin(
            alternates
                ? conversation.settings.altServers()
                : conversation.settings.serversFor(target.name()),
            conversation.now());
  }

  private static Outcome asStandIn(Outcome word) {
    return word instanceof Found found
        ? found.on(found.basis().asStandIn())
        : ((Denied) word).on(((Denied) word).basis().asStandIn());
  }

  /** The second query mends a lost packet. The others are saved for glibc's last turns. */
  private void keepAsking(int place) {
    ServerQueries each = servers.get(place);
    if (conversation.reached(each.askedAt() + headStart())) {
      each.server.unanswered(each.askedAt(), conversation.now(), conversation.timeout);
    }
    // TCP repeats by itself.
    if (each.isOverTcp() || each.queriesLeft() <= 0 || (outcome != null && each.sent() > 1)) {
      return;
    }
    long due = each.lastSentAt() + each.server.repeatDelay();
    if (each.sent() > 1) {
      long pause = Math.min(conversation.timeout / 2, Clock.SECOND);
      due = Clock.later(due, each.lastSentAt() + pause);
      due = Clock.later(due, timetable.turnWithLeft(place, each.queriesLeft()));
    }
    if (conversation.reached(due) && !conversation.reached(timetable.end())) {
      each.send();
    }
  }

  private long headStart() {
    return Math.min(NameServer.HEAD_START, conversation.timeout);
  }

  /** Begins a try at the server that has failed least, if it is anybody's turn. */
  private boolean askNext() {
    if (lastAsked != null
        && lastAsked.isWaiting()
        && !lastAsked.server.isSilent()
        && !conversation.reached(lastAsked.askedAt() + headStart())) {
      return false;
    }
    ServerQueries next = null;
    for (int i = 0; i < servers.size(); i++) {
      ServerQueries each = servers.get(i);
      if (isOwedATry(i)
          && conversation.reached(nextTry(i))
          && (next == null || each.failures() < next.failures())) {
        next = each;
      }
    }
    if (next == null) {
      return false;
    }
    ask(next);
    return true;
  }

  private void ask(ServerQueries next) {
    if (next.server.claimWatch(conversation.now(), conversation.timeout)) {
      watched = next;
    }
    lastAsked = next;
    next.ask();
  }

  private boolean isOwedATry(int place) {
    ServerQueries each = servers.get(place);
    return !each.isWaiting()
        && each.queriesLeft() > 0
        && (each.failures() < conversation.settings.retry()
            || !Clock.reached(each.lastSentAt(), timetable.turnWithLeft(place, 1)));
  }

  private long nextTry(int place) {
    ServerQueries each = servers.get(place);
    boolean isLast = each.queriesLeft() == 1 || each.failures() >= conversation.settings.retry();
    return isLast
        ? Clock.later(each.restUntil(), timetable.turnWithLeft(place, 1))
        : each.restUntil();
  }

  private boolean isExhausted() {
    for (int i = 0; i < servers.size(); i++) {
      if (servers.get(i).isWaiting() || isOwedATry(i)) {
        return false;
      }
    }
    return true;
  }

  /** The system would have asked that server, or read its reply, so nothing later stands in. */
  private @Nullable Unavailable troubleOfOurOwn() {
    boolean earlierMayAnswer = false;
    for (int i = 0; i < servers.size(); i++) {
      ServerQueries each = servers.get(i);
      Unavailable failure = each.lastFailure();
      if (failure != null && failure.trouble().isOurs() && conversation.asker.systemStandsBy()) {
        return earlierMayAnswer ? null : failure;
      }
      // Even one that has been silent, or it would never be heard again.
      earlierMayAnswer |= each.isWaiting() && !conversation.reached(each.askedAt() + headStart());
    }
    return null;
  }

  private void fail(@Nullable Unavailable known) {
    Unavailable failure = known;
    StringJoiner asked = new StringJoiner(", ", "asked ", "");
    for (ServerQueries each : servers) {
      asked.add(each.server.address().toString());
      Unavailable its = each.lastFailure();
      // A server's own word says more than a closed port.
      if (known == null && its != null && (failure == null || its.trouble() != Trouble.SILENCE)) {
        failure = its;
      }
    }
    if (servers.isEmpty()) {
      failure = new Unavailable(Reason.REFUSED, "no name server", Trouble.SILENCE);
    }
    stop();
    end(failure != null ? failure : timeout(asked.toString()));
  }

  static Unavailable timeout(String detail) {
    return new Unavailable(Reason.TIMEOUT, detail, Trouble.SILENCE);
  }

  private void stopFrom(int place) {
    for (int i = place; i < servers.size(); i++) {
      servers.get(i).stop();
    }
    servers = new ArrayList<>(servers.subList(0, place));
  }

  private void end(Outcome result) {
    outcome = result;
    endedAt = conversation.now();
    conversation.outcomes++;
  }
}
