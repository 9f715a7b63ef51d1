package io.inetrc.internal.dns;

import io.inetrc.Family;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.DnsSettings;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import io.inetrc.internal.support.Scheduler;
import io.inetrc.internal.transport.Network;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.xbill.DNS.Name;
import org.xbill.DNS.ReverseMap;
import org.xbill.DNS.Type;

/** The {@code dns} method. A lookup runs on the caller's thread, within one deadline. */
public final class DnsClient {
  private static final long DOUBTFUL_TTL = 1;
  private static final long LONGEST_PROBE = 10 * Clock.SECOND;

  private final Network network;
  private final Clock clock;
  private final Scheduler scheduler;
  private final NameServers servers;
  private final LateFamilies lateFamilies;
  private final WarmUp warmUp = new WarmUp();

  public DnsClient(Network network, Clock clock, Scheduler scheduler, Log log) {
    this.network = network;
    this.clock = clock;
    this.scheduler = scheduler;
    servers = new NameServers(clock, log);
    lateFamilies = new LateFamilies(scheduler);
  }

  /**
   * {@code wanted} has one or two members, the preferred one first. The lookup has used up {@code
   * spentNanos} of its time already.
   */
  public Outcome addresses(
      String name, List<Family> wanted, DnsSettings settings, long spentNanos, Trace trace) {
    warmUp.ensureDone(settings);
    Name given = Names.parse(name);
    if (given == null) {
      return new Failed(Reason.BAD_NAME, "", Outcome.NO_TTL);
    }
    if (settings.noAaaa() && !wanted.contains(Family.INET)) {
      return new Failed(Reason.NO_ADDRESS, "resolv.conf says no-aaaa", Outcome.NO_TTL);
    }
    List<Family> families = settings.noAaaa() ? List.of(Family.INET) : wanted;
    try {
      return search(
          name, given, families, open(settings, lookupTime(settings) - spentNanos, trace));
    } catch (IOException e) {
      return noSockets(e);
    } finally {
      probeSilent(settings.serversFor(name), new Question(given, Type.A), settings);
    }
  }

  private Outcome search(String name, Name given, List<Family> families, Conversation conversation)
      throws IOException {
    boolean handedOver = false;
    try {
      Search search = new Search(name, given, families, conversation);
      conversation.run(search, search::isOver, conversation.deadline);
      Candidate winner = search.winner();
      boolean inDoubt = winner != null && search.isInDoubtBefore(winner, clock.nanos());
      search.stopAllBut(winner);
      if (winner == null) {
        return search.failure();
      }
      Found found = (Found) winner.outcome();
      Found pending =
          winner.isComplete() || inDoubt ? null : lateFamilies.await(found, winner, conversation);
      if (pending == null) {
        winner.stop();
        return inDoubt ? found.livingAtMost(DOUBTFUL_TTL) : found;
      }
      handedOver = true;
      return pending;
    } finally {
      if (!handedOver) {
        conversation.close();
      }
    }
  }

  /** Asks for an address's name. */
  public Outcome name(IpAddress address, DnsSettings settings, Trace trace) {
    warmUp.ensureDone(settings);
    Question question = new Question(ReverseMap.fromAddress(address.bytes()), Type.PTR);
    String text = Names.text(question.name());
    List<Server> usual = settings.serversFor(text);
    trace.servers(usual, settings.serverPattern(text));
    try (Conversation conversation = open(settings, lookupTime(settings), trace)) {
      Outcome outcome = ask(question, usual, conversation);
      if (Search.goesToAlternates(outcome, usual, settings.altServers())) {
        trace.servers(settings.altServers(), null);
        outcome = ask(question, settings.altServers(), conversation);
      }
      return outcome;
    } catch (IOException e) {
      return noSockets(e);
    } finally {
      probeSilent(usual, question, settings);
    }
  }

  public List<ServerStatus> status(DnsSettings settings) {
    List<ServerStatus> all = new ArrayList<>();
    for (Server server : settings.allServers()) {
      all.add(servers.get(server).status());
    }
    return all;
  }

  /** Forgets the servers that are no longer configured. */
  public void settingsChanged(DnsSettings settings) {
    servers.keepOnly(settings.allServers());
  }

  private static Outcome ask(Question question, List<Server> toAsk, Conversation conversation)
      throws IOException {
    Inquiry inquiry = new Inquiry(question, conversation.inOrder(toAsk), conversation);
    conversation.run(
        inquiry,
        now -> inquiry.hasOutcome() && !inquiry.isInDoubt(now, NameServer.SILENCE_LIMIT),
        conversation.deadline);
    inquiry.stop();
    return inquiry.outcome();
  }

  // Nobody waits for a silent server that has stand-ins, so only a probe can find it back.
  private void probeSilent(List<Server> list, Question current, DnsSettings settings) {
    if (list.size() < 2) {
      return;
    }
    for (Server address : list) {
      NameServer server = servers.get(address);
      Question probe = server.claimProbe(current, clock.nanos(), probeTime(settings));
      if (probe != null) {
        scheduler.tryInBackground(() -> probe(server, probe, settings));
      }
    }
  }

  private void probe(NameServer server, Question question, DnsSettings settings) {
    try (Conversation conversation = open(settings, probeTime(settings), Trace.NONE)) {
      ask(question, List.of(server.address()), conversation);
    } catch (IOException noSockets) {
      // A later lookup starts another probe.
    }
  }

  private Conversation open(DnsSettings settings, long time, Trace trace) throws IOException {
    long deadline = clock.nanos() + time;
    return new Conversation(network.open(deadline), settings, servers, clock, deadline, trace);
  }

  // Long enough to find a server down, and to hear one that is as slow as a lookup would allow.
  private static long probeTime(DnsSettings settings) {
    long timeout = Math.min(settings.timeoutMillis() * Clock.MILLISECOND, LONGEST_PROBE);
    return Math.max(timeout, NameServer.SILENCE_LIMIT + NameServer.HEAD_START);
  }

  private static long lookupTime(DnsSettings settings) {
    long millis = (long) settings.timeoutMillis() * settings.retry();
    return Math.min(millis, Integer.MAX_VALUE) * Clock.MILLISECOND;
  }

  private static Failed noSockets(IOException cause) {
    return new Failed(Reason.SERVER_FAILURE, "cannot ask: " + cause.getMessage(), 0);
  }
}
