package io.inetrc.internal.dns;

import io.inetrc.Family;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.dns.Outcome.Basis;
import io.inetrc.internal.dns.Outcome.Denied;
import io.inetrc.internal.dns.Outcome.Failure;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.settings.Server;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Walks the search list, one candidate at a time as glibc does, until one is found. */
final class Search {
  private final String given;
  private final int[] types;
  private final List<Server> servers;
  private final Conversation conversation;
  private final List<String> unasked;
  private final List<String> skipped = new ArrayList<>();
  private final List<Candidate> asked = new ArrayList<>();
  private boolean askedAlternates;

  /** {@code given} is {@code name} with no suffix, and {@code candidates} is not empty. */
  Search(
      String name, String given, List<String> candidates, int[] types, Conversation conversation) {
    this.given = given;
    this.types = types;
    this.conversation = conversation;
    servers = conversation.settings.serversFor(name);
    unasked = new ArrayList<>(candidates);
    conversation.trace().servers(servers, conversation.settings.serverPattern(name));
    ask(unasked.remove(0), servers, conversation.now() - conversation.asker.queuedNanos());
  }

  void advance() {
    for (Candidate candidate : asked) {
      candidate.advance();
    }
    while (decisive() == null && askNext()) {
      asked.get(asked.size() - 1).advance();
    }
  }

  /** Whether there are findings, and nothing that could change them is worth a caller's wait. */
  boolean isReady() {
    Candidate decisive = decisive();
    if (decisive == null) {
      return !isOpen(asked.size(), Patience.FULL);
    }
    return decisive.outcome() != null && !isOpen(asked.indexOf(decisive), Patience.BRIEF);
  }

  /** Whether a late reply may still change the findings. */
  boolean isOpen() {
    return isOpen(relevant().size(), Patience.BEHIND);
  }

  void stop() {
    for (Candidate candidate : asked) {
      candidate.stop();
    }
  }

  /** To be called only when it is ready. */
  Findings findings() {
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    for (String name : skipped) {
      outcomes.put(key(name), Inquiry.timeout("not asked"));
    }
    boolean provisional = false;
    boolean standIn = false;
    for (Candidate candidate : relevant()) {
      provisional |= candidate.isProvisional();
      Outcome outcome = Objects.requireNonNull(candidate.outcome());
      standIn |= outcome instanceof Denied denied && denied.basis().standIn();
      outcomes.put(key(candidate.name), provisional ? asProvisional(outcome) : outcome);
    }
    Candidate decisive = decisive();
    Outcome outcome = decisive == null ? failure() : Objects.requireNonNull(decisive.outcome());
    if (standIn && outcome instanceof Found found) {
      outcome = found.on(found.basis().asStandIn());
    }
    return new Findings(provisional ? asProvisional(outcome) : outcome, outcomes);
  }

  /** The first candidate that the search cannot go past, or null if all have failed. */
  private @Nullable Candidate decisive() {
    for (Candidate candidate : asked) {
      Outcome outcome = candidate.outcome();
      boolean goesToSystem =
          outcome instanceof Unavailable none
              && none.trouble().isOurs()
              && conversation.asker.systemStandsBy();
      if (outcome == null || outcome instanceof Found || goesToSystem) {
        return candidate;
      }
    }
    return null;
  }

  private List<Candidate> relevant() {
    Candidate decisive = decisive();
    return decisive == null ? asked : asked.subList(0, asked.indexOf(decisive) + 1);
  }

  private boolean isOpen(int candidates, Patience patience) {
    boolean open = false;
    for (int i = 0; i < candidates; i++) {
      open |= asked.get(i).isOpen(patience);
    }
    return open;
  }

  private boolean askNext() {
    Candidate last = asked.get(asked.size() - 1);
    List<Server> alternates = conversation.settings.altServers();
    if (!last.name.equalsIgnoreCase(given)) {
      reorderAfter(last);
    } else if (!askedAlternates
        && !alternates.isEmpty()
        && (last.outcome() instanceof Denied || servers.isEmpty())) {
      askedAlternates = true;
      conversation.trace().servers(alternates, null);
      ask(given, alternates, conversation.now());
      return true;
    }
    // As for glibc, an alias is the name that was meant, even if it leads to no address.
    if (unasked.isEmpty() || last.metAlias()) {
      return false;
    }
    ask(unasked.remove(0), servers, conversation.now());
    return true;
  }

  /**
   * After silence or a refusal glibc skips the other suffixes and tries the name as given. A
   * refusal costs no time, so there we try them afterwards.
   */
  private void reorderAfter(Candidate suffixed) {
    if (suffixed.wasTurnedAway()) {
      boolean givenIsLeft = unasked.remove(given);
      if (suffixed.metSilence()) {
        skipped.addAll(unasked);
        unasked.clear();
      }
      if (givenIsLeft) {
        unasked.add(0, given);
      }
    }
  }

  private void ask(String name, List<Server> toAsk, long start) {
    conversation.trace().candidate(name);
    boolean alternates = askedAlternates && name.equals(given);
    asked.add(new Candidate(name, types, toAsk, alternates, start, conversation));
  }

  /** It is a denial only if every candidate was denied. */
  private Failure failure() {
    Map<String, Failure> failures = new LinkedHashMap<>();
    for (Candidate candidate : asked) {
      failures.put(candidate.name, (Failure) Objects.requireNonNull(candidate.outcome()));
    }
    Reason reason = Reason.NO_SUCH_NAME;
    long ttl = Outcome.NO_TTL;
    Basis basis = Basis.NONE;
    Family missing = null;
    for (Failure failure : failures.values()) {
      if (!(failure instanceof Denied denied)) {
        return failure;
      }
      reason = denied.reason() == Reason.NO_ADDRESS ? Reason.NO_ADDRESS : reason;
      ttl = Math.min(ttl, denied.ttl());
      basis = basis.standIn() ? basis : denied.basis();
      missing = missing == null ? denied.basis().missing() : missing;
    }
    String detail = failures.size() > 1 ? "tried " + String.join(", ", failures.keySet()) : "";
    return new Denied(reason, detail, ttl, missing == null ? basis : basis.without(missing));
  }

  private static Outcome asProvisional(Outcome outcome) {
    if (outcome instanceof Found found) {
      return found.on(found.basis().asProvisional());
    }
    return outcome instanceof Denied denied ? denied.on(denied.basis().asProvisional()) : outcome;
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
