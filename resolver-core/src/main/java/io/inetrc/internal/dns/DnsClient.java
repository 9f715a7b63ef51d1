package io.inetrc.internal.dns;

import io.inetrc.Family;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome.Denied;
import io.inetrc.internal.dns.Outcome.Trouble;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.settings.DnsSettings;
import io.inetrc.internal.settings.Server;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import io.inetrc.internal.support.Scheduler;
import io.inetrc.internal.transport.Network;
import io.inetrc.internal.transport.Network.CannotAsk;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code dns} method. A lookup runs on the caller's thread; see {@link Patience}. */
public final class DnsClient {
  private static final long FIRST_LOOK_ROUND = 100 * Clock.MILLISECOND;
  private static final long LOOK_ROUND_EVERY = 500 * Clock.MILLISECOND;

  private final Network network;
  private final Clock clock;
  private final NameServers servers;
  private final LateReplies lateReplies;
  private final WarmUp warmUp = new WarmUp();

  public DnsClient(Network network, Clock clock, Scheduler scheduler, Log log) {
    this.network = network;
    this.clock = clock;
    servers = new NameServers(clock, log);
    lateReplies = new LateReplies(scheduler);
  }

  /** Walks the name's search list, or asks for {@code only} one of its candidates. */
  public Findings addresses(String name, @Nullable String only, DnsSettings settings, Asker asker) {
    warmUp.ensureDone(settings);
    String given = Names.parse(name);
    if (given == null) {
      return new Findings(new Denied(Reason.BAD_NAME, "", Outcome.NO_TTL));
    }
    boolean ipv4 = asker.families().contains(Family.INET);
    boolean ipv6 = asker.families().contains(Family.INET6) && !settings.noAaaa();
    if (!ipv4 && !ipv6) {
      return new Findings(
          new Denied(Reason.NO_ADDRESS, "resolv.conf says no-aaaa", Outcome.NO_TTL));
    }
    int[] types =
        ipv4 && ipv6 ? new int[] {Wire.A, Wire.AAAA} : new int[] {ipv4 ? Wire.A : Wire.AAAA};
    String chosen = only == null ? null : Names.parse(only);
    List<String> candidates =
        chosen != null ? List.of(chosen) : SearchList.candidates(name, given, settings);
    return search(name, given, candidates, types, settings, asker);
  }

  /** Asks for an address's name. */
  public Findings name(IpAddress address, DnsSettings settings, Asker asker) {
    warmUp.ensureDone(settings);
    String name = Names.reverse(address);
    return search(name, name, List.of(name), new int[] {Wire.PTR}, settings, asker);
  }

  /** Whether a search for {@code name} would come to {@code candidate}. */
  public static boolean isCandidate(String candidate, String name, DnsSettings settings) {
    String given = Names.parse(name);
    return given != null && Names.isAmong(candidate, SearchList.candidates(name, given, settings));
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

  static Unavailable notAsked(String why) {
    return new Unavailable(Reason.SERVER_FAILURE, "cannot ask: " + why, Trouble.NOT_ASKED);
  }

  private Findings search(
      String name,
      String given,
      List<String> candidates,
      int[] types,
      DnsSettings settings,
      Asker asker) {
    Conversation conversation = null;
    try {
      conversation = new Conversation(network, settings, asker, servers, clock);
      Search search = new Search(name, given, candidates, types, conversation);
      if (!run(search, conversation)) {
        search.stop();
        return new Findings(Inquiry.timeout("the settings have changed"));
      }
      Findings findings = search.findings();
      if (search.isOpen() && lateReplies.await(search, findings, conversation)) {
        conversation = null;
      } else {
        search.stop();
      }
      return findings;
    } catch (CannotAsk shortage) {
      return new Findings(notAsked(String.valueOf(shortage.getMessage())));
    } finally {
      if (conversation != null) {
        conversation.close();
      }
    }
  }

  /** Returns true when the search is ready, or false if its asker has moved on. */
  private static boolean run(Search search, Conversation conversation) throws CannotAsk {
    long lookRoundAt = conversation.now() + FIRST_LOOK_ROUND;
    for (search.advance(); !search.isReady(); search.advance()) {
      if (conversation.reached(lookRoundAt)) {
        if (conversation.asker.hasMovedOn()) {
          return false;
        }
        lookRoundAt = conversation.now() + LOOK_ROUND_EVERY;
        conversation.reached(lookRoundAt);
      }
      conversation.awaitNextPass();
    }
    return true;
  }
}
