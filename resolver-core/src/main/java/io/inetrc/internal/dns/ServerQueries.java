package io.inetrc.internal.dns;

import io.inetrc.LookupException.Reason;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Outcome.Trouble;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.dns.ReplyReader.Reading;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Unguessable;
import io.inetrc.internal.transport.Network;
import io.inetrc.internal.transport.Network.CannotAsk;
import java.io.IOException;
import java.net.PortUnreachableException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The queries for one question to one server, on one socket. The first has EDNS and the others have
 * not, since some firewalls drop it or the long replies to it. Its inquiry says when to send.
 */
final class ServerQueries implements Network.Receiver {
  private static final int MAX_QUERIES = 3;

  /** How long TCP gets when a truncated reply has brought addresses: enough for one lost SYN. */
  private static final long TCP_PATIENCE = 1500 * Clock.MILLISECOND;

  private record Query(int id, long sentAt, boolean edns) {}

  final NameServer server;

  private final Question question;
  private final Conversation conversation;
  private final List<Query> unanswered = new ArrayList<>();

  /** What none, the first, the first two and so on of the failed tries took, pauses included. */
  private long[] failedTime = {0};

  private Network.@Nullable Exchange exchange;
  private boolean tcp;
  private boolean triedEdns;
  private boolean ednsRejected;
  private boolean waiting;
  private int sent;
  private long askedAt;
  private long lastSentAt;
  private long restUntil;
  private @Nullable Reading truncated;
  private @Nullable Reading word;
  private @Nullable Unavailable failure;

  ServerQueries(NameServer server, Question question, Conversation conversation) {
    this.server = server;
    this.question = question;
    this.conversation = conversation;
    tcp = conversation.settings.useVc();
    restUntil = conversation.now();
  }

  /** What the server has said about the name, once it has. */
  @Nullable Reading word() {
    if (word == null && truncated != null) {
      long patience = Math.max(TCP_PATIENCE, 2 * server.repeatDelay());
      if (!waiting || conversation.reached(askedAt + Math.min(patience, conversation.timeout))) {
        word = truncated;
      }
    }
    return word;
  }

  @Nullable Unavailable lastFailure() {
    return failure;
  }

  boolean isWaiting() {
    return waiting;
  }

  boolean isOverTcp() {
    return tcp;
  }

  int sent() {
    return sent;
  }

  int queriesLeft() {
    return Math.max(MAX_QUERIES, conversation.settings.retry()) - sent;
  }

  int failures() {
    return failedTime.length - 1;
  }

  /** How long its first tries take, if each that has not failed takes {@code wait}. */
  long timeFor(int tries, long wait) {
    int failed = Math.min(tries, failures());
    return failedTime[failed] + (tries - failed) * wait;
  }

  long askedAt() {
    return askedAt;
  }

  long lastSentAt() {
    return lastSentAt;
  }

  long restUntil() {
    return restUntil;
  }

  /** Begins a try, which ends with the server's word or with a failure. */
  void ask() {
    askedAt = conversation.readClock();
    waiting = true;
    send();
  }

  void send() {
    lastSentAt = conversation.readClock();
    boolean edns = sent++ == 0 && conversation.settings.edns() && server.takesEdns(lastSentAt);
    triedEdns |= edns;
    Query query = new Query(Unguessable.next16Bits(), lastSentAt, edns);
    unanswered.add(query);
    try {
      if (exchange == null) {
        exchange = conversation.session.connect(server.address(), tcp, this);
      }
      exchange.send(question.toQuery(query.id, edns, conversation.settings));
      server.countQuery();
    } catch (IOException e) {
      failed(e);
    }
  }

  void stop() {
    for (Query query : unanswered) {
      if (conversation.now() - query.sentAt >= server.repeatDelay()) {
        server.countTimeout();
      }
    }
    hangUp("no reply");
    waiting = false;
  }

  @Override
  public void received(byte[] message) {
    long now = conversation.readClock();
    Reply reply = Reply.parse(message);
    Query query = reply != null && question.isAnsweredBy(reply) ? take(reply.id) : null;
    if (reply == null || query == null || word != null) {
      return;
    }
    if (reply.isGarbled()) {
      // The true reply may yet come.
      unanswered.add(query);
    } else {
      server.replied(query.sentAt, now);
    }
    if (conversation.trace() != Trace.NONE) {
      trace(query, reply.summary());
    }
    Reading reading = ReplyReader.read(question, reply, server.basis, conversation.trace());
    if (!tcp && reply.has(Wire.TRUNCATED)) {
      truncated = reading.outcome() instanceof Found ? reading : null;
      stop();
      tcp = true;
      sent = 0;
      ask();
    } else if (reading.outcome() instanceof Unavailable trouble) {
      erred(query, reply, trouble);
    } else {
      if (query.edns) {
        server.answeredWithEdns();
      } else if (triedEdns) {
        server.answeredOnlyWithoutEdns(now, ednsRejected);
      }
      word = reading;
    }
  }

  private @Nullable Query take(int id) {
    for (int i = 0; i < unanswered.size(); i++) {
      if (unanswered.get(i).id == id) {
        return unanswered.remove(i);
      }
    }
    return null;
  }

  private void erred(Query query, Reply reply, Unavailable trouble) {
    int rcode = reply.rcode();
    boolean rejected =
        trouble.trouble() == Trouble.UNREADABLE
            || rcode == Wire.FORMERR
            || rcode == Wire.NOTIMP
            || rcode == Wire.BADVERS;
    if (query.edns && !rejected && reply.hasEdns()) {
      server.answeredWithEdns();
    } else if (query.edns && (rejected || conversation.settings.retry() == 1)) {
      // With a second round to come, a SERVFAIL or REFUSED can let the next server go first.
      ednsRejected = rejected;
      if (sent == 1) {
        send();
      }
      return;
    }
    if (waiting && !Clock.reached(query.sentAt, askedAt)) {
      // The repeat of a try that has failed already says nothing of this one.
      return;
    }
    long pause = rcode == Wire.SERVFAIL ? conversation.settings.servfailRetryMillis() : 0;
    fail(trouble, pause * Clock.MILLISECOND);
  }

  @Override
  public void failed(IOException cause) {
    conversation.readClock();
    String why =
        cause instanceof PortUnreachableException
            ? "port closed"
            : String.valueOf(cause.getMessage());
    hangUp(why);
    if (cause instanceof CannotAsk) {
      fail(DnsClient.notAsked(server.address() + ": " + why), 0);
      return;
    }
    // A server that sent us from UDP to TCP is alive, whatever becomes of the connection.
    if (tcp == conversation.settings.useVc()) {
      server.unreachable(why);
    }
    fail(new Unavailable(Reason.REFUSED, server.address() + ": " + why, Trouble.SILENCE), 0);
  }

  private void fail(Unavailable trouble, long pause) {
    long now = conversation.now();
    restUntil = now + pause;
    int before = failures();
    failedTime = Arrays.copyOf(failedTime, before + 2);
    failedTime[before + 1] = failedTime[before] + (waiting ? restUntil - askedAt : 0);
    failure = trouble;
    waiting = false;
    if (tcp) {
      hangUp("no reply");
    }
  }

  private void hangUp(String result) {
    if (conversation.trace() != Trace.NONE) {
      for (Query query : unanswered) {
        trace(query, result);
      }
    }
    unanswered.clear();
    if (exchange != null) {
      exchange.close();
      exchange = null;
    }
  }

  private void trace(Query query, String result) {
    String name = question.name();
    long nanos = conversation.now() - query.sentAt;
    conversation.trace().exchange(name, question.typeName(), server.address(), tcp, result, nanos);
  }
}
