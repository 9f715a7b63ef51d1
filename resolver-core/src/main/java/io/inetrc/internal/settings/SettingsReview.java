package io.inetrc.internal.settings;

import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.Term;
import io.inetrc.internal.settings.term.TermTable;
import io.inetrc.internal.settings.text.TextFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Warnings about settings that cannot work, and notes on those that may surprise. */
final class SettingsReview {
  /** What resolv.conf allows, whose unit a reader may have in mind. */
  private static final int LONGEST_TIMEOUT_IN_SECONDS = 30;

  final List<String> warnings = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  private final List<Entry> entries;
  private final Set<Entry> written = Collections.newSetFromMap(new IdentityHashMap<>());

  SettingsReview(Inetrc inetrc) {
    entries = inetrc.entries();
    written.addAll(entries);
    warnings.addAll(inetrc.warnings());
  }

  /** Whether the entry is the user's own, and neither a default nor the system's. */
  boolean isWritten(Entry entry) {
    return written.contains(entry);
  }

  /** Systems go without resolv.conf or hosts, but a file that the user names should be there. */
  void unreadable(Entry named, TextFile file) {
    String what = named.text() + ": " + file.problem();
    if (isWritten(named)) {
      warn(named, what);
    } else {
      (file.isMissing() ? notes : warnings).add(what);
    }
  }

  void check(TermTable table) {
    reviewLookup(table);
    reviewTtls(table);
    Entry dnssec = table.get(Term.DNSSEC_OK);
    if (dnssec.isOn() && !table.get(Term.EDNS).isOn()) {
      warn(dnssec, "dnssec_ok has no effect with {edns, false}");
    }
    Entry timeout = table.get(Term.TIMEOUT);
    if (timeout.number() <= LONGEST_TIMEOUT_IN_SECONDS) {
      warn(timeout, "timeout is in milliseconds, and few servers answer in " + timeout.number());
    }
    Entry refresh = table.get(Term.CACHE_REFRESH);
    if (refresh.number() < 1000) {
      note(
          refresh,
          "cache_refresh is the milliseconds between sweeps of the cache, so "
              + refresh.number()
              + " acts as 1000. It is no TTL: to limit how long answers are kept, use max_ttl");
    }
    Set<Term> noted = EnumSet.noneOf(Term.class);
    for (Entry entry : entries) {
      if (!entry.term().hasEffect() && noted.add(entry.term())) {
        note(entry, entry.term().spelling() + " is accepted and has no effect here");
      }
    }
  }

  private void reviewLookup(TermTable table) {
    List<String> methods = table.get(Term.LOOKUP).texts();
    if (!methods.contains("file")) {
      if (table.has(Term.HOST)) {
        warn(table.all(Term.HOST).get(0), unused("host terms are", "file", methods));
      }
      for (Entry file : table.hostsFiles()) {
        warn(file, unused("this hosts file is", "file", methods));
      }
    }
    boolean hasServer = false;
    for (Term term : List.of(Term.NAMESERVER, Term.NAMESERVER_FOR, Term.ALT_NAMESERVER)) {
      List<Entry> servers = table.all(term);
      hasServer |= !servers.isEmpty();
      if (!methods.contains("dns") && !servers.isEmpty() && isWritten(servers.get(0))) {
        warn(servers.get(0), unused(term.spelling() + " terms are", "dns", methods));
      }
    }
    if (methods.contains("dns") && !hasServer) {
      (methods.contains("native") ? notes : warnings)
          .add(
              table.get(Term.RESOLV_CONF).origin()
                  + ": dns has no server to ask: add a nameserver term");
    }
  }

  private static String unused(String subject, String method, List<String> methods) {
    return subject + " not used: add " + method + " to {lookup, " + methods + "}";
  }

  private void reviewTtls(TermTable table) {
    ByPattern caps = new ByPattern(table, Term.MAX_TTL);
    for (Entry floor : table.all(Term.MIN_TTL)) {
      long cap = caps.forName(floor.pattern()).number();
      if (floor.number() > cap) {
        warn(floor, "min_ttl " + floor.number() + " is above max_ttl " + cap + ", which wins");
      }
    }
  }

  private void warn(Entry entry, String what) {
    warnings.add(entry.origin() + ": " + what);
  }

  private void note(Entry entry, String what) {
    notes.add(entry.origin() + ": " + what);
  }
}
