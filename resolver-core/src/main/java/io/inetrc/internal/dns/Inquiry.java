package io.inetrc.internal.dns;

import io.inetrc.LookupException.Reason;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.ReplyReader.Reading;
import io.inetrc.internal.dns.ServerStatus.Health;
import io.inetrc.internal.support.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Rcode;

/**
 * Puts one question to a list of servers. Each gets a head start on the next, and all that were
 * asked are listened for.
 *
 * <p>A denial from a later server leaves the earlier ones listened for: with a company's server
 * first and a public one second, only the first knows the company's names.
 */
final class Inquiry implements Conversation.Errand, Attempts.Listener {
  private final Conversation conversation;
  private final List<Attempts> servers = new ArrayList<>();
  private Question question;
  private long nextTurn;
  private boolean turnsLeft;
  private boolean stopped;
  private @Nullable Failed lastFailure;
  private @Nullable Outcome outcome;
  private long endedAt;

  Inquiry(Question question, List<NameServer> servers, Conversation conversation) {
    this.question = question;
    this.conversation = conversation;
    begin(servers);
  }

  private void begin(List<NameServer> toAsk) {
    servers.forEach(Attempts::stop);
    servers.clear();
    for (NameServer server : toAsk) {
      servers.add(new Attempts(server, question, conversation, this));
    }
    outcome = null;
    lastFailure = null;
    takeNextTurn();
  }

  private void takeNextTurn() {
    nextTurn = conversation.clock.nanos();
    turnsLeft = true;
  }

  boolean hasOutcome() {
    return outcome != null;
  }

  long endedAt() {
    return endedAt;
  }

  /** What is known by now: a timeout, if nothing else. */
  Outcome outcome() {
    if (outcome != null) {
      return outcome;
    }
    StringJoiner asked = new StringJoiner(", ", "asked ", "");
    for (Attempts attempts : servers) {
      asked.add(attempts.server.address().toString());
    }
    return lastFailure != null ? lastFailure : new Failed(Reason.TIMEOUT, asked.toString(), 0);
  }

  /** Whether an earlier server, silent for less than {@code patience}, may overrule a denial. */
  boolean isInDoubt(long now, long patience) {
    for (Attempts attempts : servers) {
      if (outcome != null && attempts.mayStillAnswer(now, patience)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void advance(long now) {
    if (stopped) {
      return;
    }
    for (Attempts attempts : servers) {
      attempts.repeatIfDue(now);
    }
    while (outcome == null && turnsLeft && Clock.reached(now, nextTurn)) {
      askNext(now);
      now = conversation.clock.nanos();
    }
    if (outcome == null && !turnsLeft && !anyWorthWaitingFor(now)) {
      end(lastFailure != null ? lastFailure : new Failed(Reason.REFUSED, "no name server", 0));
      stop();
    }
  }

  @Override
  public long nextDue(long now, long latest) {
    long due = outcome == null && turnsLeft ? Clock.earlier(nextTurn, latest) : latest;
    for (Attempts attempts : servers) {
      due = attempts.nextDue(now, due);
    }
    return due;
  }

  /** Asks and listens no more. */
  void stop() {
    turnsLeft = false;
    stopped = true;
    for (Attempts attempts : servers) {
      attempts.stop();
    }
  }

  private void askNext(long now) {
    Attempts next = null;
    for (Attempts attempts : servers) {
      if (!attempts.isWaiting()
          && attempts.failures() < conversation.settings.retry()
          && (next == null || attempts.failures() < next.failures())) {
        next = attempts;
      }
    }
    if (next == null) {
      turnsLeft = false;
    } else if (!Clock.reached(now, next.restUntil())) {
      nextTurn = next.restUntil();
    } else {
      nextTurn = next.server.isSilent() ? now : now + NameServer.HEAD_START;
      next.ask(now);
    }
  }

  // Silence alone is waited out to the deadline. Beside a server that did reply, it gets less.
  private boolean anyWorthWaitingFor(long now) {
    boolean anyAlive = false;
    for (Attempts attempts : servers) {
      anyAlive |= !attempts.isWaiting() && attempts.server.health() != Health.UNREACHABLE;
    }
    for (Attempts attempts : servers) {
      if (attempts.isWaiting() && (!anyAlive || attempts.isWithinItsTimeout(now))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void answered(Attempts from, Reply reply) {
    if (isReferral(reply) && outcome == null && anotherMayKnow(from)) {
      from.fail(Reason.REFUSED, "no recursion");
      return;
    }
    Reading reading = ReplyReader.read(question, reply, conversation.trace());
    Outcome read = reading.outcome();
    if (read == null) {
      question = reading.end();
      begin(conversation.serversFor(question.name()));
      return;
    }
    end(read);
    boolean denial = read instanceof Failed failed && failed.isDenial();
    for (Attempts attempts : servers.subList(denial ? servers.indexOf(from) : 0, servers.size())) {
      attempts.stop();
    }
  }

  @Override
  public void failed(Attempts from, Failed failure) {
    // A server's own word says more than a closed port.
    if (lastFailure == null || failure.reason() == Reason.SERVER_FAILURE) {
      lastFailure = failure;
    }
    takeNextTurn();
  }

  private void end(Outcome result) {
    outcome = result;
    endedAt = conversation.clock.nanos();
  }

  // An empty reply from a server that neither owns the name nor recurses says nothing about it.
  private static boolean isReferral(Reply reply) {
    return reply.rcode() == Rcode.NOERROR
        && reply.answers.isEmpty()
        && !reply.has(Flags.AA)
        && !reply.has(Flags.RA);
  }

  private boolean anotherMayKnow(Attempts except) {
    for (Attempts attempts : servers) {
      if (attempts != except && attempts.failures() == 0 && !attempts.server.isSilent()) {
        return true;
      }
    }
    return false;
  }
}
