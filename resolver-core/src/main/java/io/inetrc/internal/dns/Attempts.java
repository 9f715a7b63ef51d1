package io.inetrc.internal.dns;

import io.inetrc.LookupException.Reason;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.ServerStatus.Health;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.transport.Network;
import java.io.IOException;
import java.net.PortUnreachableException;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Rcode;

/** Puts one question to one server: repeats it, and falls back to TCP or to a plain query. */
final class Attempts {
  private static final long MAX_REPEAT_DELAY = 2 * Clock.SECOND;
  private static final int MAX_LISTENING = 2;
  private static final long[] PATIENCES = {NameServer.BRIEF_DOUBT, NameServer.SILENCE_LIMIT};
  private static final SecureRandom IDS = new SecureRandom();

  /** Hears the end of the attempts. */
  interface Listener {
    /** The reply is NOERROR or NXDOMAIN. */
    void answered(Attempts attempts, Reply reply);

    void failed(Attempts attempts, Failed failure);
  }

  final NameServer server;
  private final Question question;
  private final Conversation conversation;
  private final Listener listener;
  private final List<Query> listening = new ArrayList<>();
  private boolean tcp;
  private boolean edns;
  private boolean gaveUpEdns;
  private boolean wasDown;
  private int repeats;
  private int failures;
  private long askedAt;
  private long repeatAt;
  private long restUntil;

  Attempts(NameServer server, Question question, Conversation conversation, Listener listener) {
    this.server = server;
    this.question = question;
    this.conversation = conversation;
    this.listener = listener;
    restUntil = conversation.clock.nanos();
    tcp = conversation.settings.useVc();
    edns = conversation.settings.edns() && server.takesEdns(restUntil);
  }

  boolean isWaiting() {
    return !listening.isEmpty();
  }

  int failures() {
    return failures;
  }

  /** The end of the pause that follows a SERVFAIL. */
  long restUntil() {
    return restUntil;
  }

  void ask(long now) {
    askedAt = now;
    wasDown = server.health() == Health.DOWN;
    repeats = 0;
    send(now, edns);
  }

  void repeatIfDue(long now) {
    if (!isWaiting()) {
      return;
    }
    server.unanswered(askedAt, now);
    if (!Clock.reached(now, repeatAt)) {
      return;
    }
    repeats++;
    if (tcp) {
      // TCP repeats by itself. The wake-up still serves to notice silence.
      planRepeat(now);
    } else {
      // Some firewalls drop queries with EDNS, or the long replies to them.
      send(now, edns && (repeats < 2 || repeats % 2 == 1));
    }
  }

  long nextDue(long now, long latest) {
    if (!isWaiting()) {
      return latest;
    }
    long due = Clock.earlier(repeatAt, latest);
    long silentSince = server.silentSince(askedAt);
    for (long patience : PATIENCES) {
      if (!Clock.reached(now, silentSince + patience)) {
        due = Clock.earlier(silentSince + patience, due);
      }
    }
    return due;
  }

  /** A server that is down gets a single round trip, in case it has come back. */
  boolean mayStillAnswer(long now, long patience) {
    long limit =
        server.health() == Health.DOWN
            ? askedAt + server.repeatDelay()
            : server.silentSince(askedAt) + patience;
    return isWaiting() && !Clock.reached(now, limit);
  }

  boolean isWithinItsTimeout(long now) {
    long timeout = conversation.settings.timeoutMillis() * Clock.MILLISECOND;
    return !Clock.reached(now, askedAt + (wasDown ? server.repeatDelay() : timeout));
  }

  void stop() {
    while (isWaiting()) {
      listening.get(0).end("no reply");
    }
  }

  private void planRepeat(long now) {
    long delay = server.repeatDelay();
    repeatAt = now + Math.max(delay, Math.min(delay << Math.min(repeats, 8), MAX_REPEAT_DELAY));
  }

  private void send(long now, boolean withEdns) {
    planRepeat(now);
    if (listening.size() == MAX_LISTENING) {
      // The first query stays: it is the one that a very slow server answers first.
      listening.get(1).end("no reply");
    }
    new Query(now, withEdns).start();
  }

  private void read(Query query, Reply reply, long now) {
    int rcode = reply.rcode();
    if (!tcp && reply.has(Flags.TC)) {
      tcp = true;
      stop();
      ask(now);
    } else if (rcode == Rcode.NOERROR || rcode == Rcode.NXDOMAIN) {
      if (query.withEdns) {
        server.answeredWithEdns();
      } else if (edns || gaveUpEdns) {
        server.answeredOnlyWithoutEdns(now);
      }
      stop();
      listener.answered(this, reply);
    } else {
      readError(query, reply, now);
    }
  }

  private void readError(Query query, Reply reply, long now) {
    int rcode = reply.rcode();
    boolean notUnderstood =
        rcode == Rcode.FORMERR || rcode == Rcode.NOTIMP || rcode == Rcode.BADVERS;
    if (query.withEdns && (notUnderstood || !reply.hasEdns())) {
      edns = false;
      gaveUpEdns = true;
      // With a second round to come, a SERVFAIL or REFUSED can let the next server go first.
      if (notUnderstood || conversation.settings.retry() == 1) {
        stop();
        ask(now);
        return;
      }
    }
    if (rcode == Rcode.SERVFAIL) {
      restUntil = now + conversation.settings.servfailRetryMillis() * Clock.MILLISECOND;
    }
    fail(rcode == Rcode.REFUSED ? Reason.REFUSED : Reason.SERVER_FAILURE, Rcode.string(rcode));
  }

  void fail(Reason reason, String what) {
    failures++;
    stop();
    listener.failed(this, new Failed(reason, server.address() + ": " + what, 0));
  }

  /** One query, with an id and a socket of its own. */
  private final class Query implements Network.Receiver {
    private final int id = IDS.nextInt(1 << 16);
    private final boolean overTcp = tcp;
    private final long sentAt;
    private final boolean withEdns;
    private Network.@Nullable Exchange exchange;

    Query(long sentAt, boolean withEdns) {
      this.sentAt = sentAt;
      this.withEdns = withEdns;
    }

    void start() {
      listening.add(this);
      byte[] bytes = question.toQuery(id, withEdns, conversation.settings);
      try {
        exchange = conversation.session.send(server.address(), overTcp, bytes, this);
      } catch (IOException e) {
        failed(e);
      }
    }

    @Override
    public void received(byte[] message) {
      long now = conversation.clock.nanos();
      Reply reply = question.replyIn(message, id);
      if (reply != null) {
        server.replied(question, sentAt, now);
        String rcode = Rcode.string(reply.rcode());
        end(reply.has(Flags.TC) ? rcode + ", truncated" : rcode);
        read(this, reply, now);
      }
    }

    @Override
    public void failed(IOException cause) {
      String why =
          cause instanceof PortUnreachableException
              ? "port closed"
              : String.valueOf(cause.getMessage());
      // A server that sent us from UDP to TCP is alive, whatever becomes of the connection.
      if (overTcp == conversation.settings.useVc()) {
        server.unreachable(why);
      }
      end(why);
      fail(Reason.REFUSED, why);
    }

    void end(String result) {
      listening.remove(this);
      if (exchange != null) {
        exchange.close();
      }
      Trace trace = conversation.trace();
      if (trace != Trace.NONE) {
        long nanos = conversation.clock.nanos() - sentAt;
        String name = Names.text(question.name());
        trace.exchange(name, question.typeName(), server.address(), overTcp, result, nanos);
      }
    }
  }
}
