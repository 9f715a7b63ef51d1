package io.inetrc.internal.settings;

import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.Term;
import io.inetrc.internal.settings.term.TermTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the JVM's cache properties their meaning, and fits the floors and caps to each other. */
final class TtlTerms {
  private static final String CACHE_TTL = "networkaddress.cache.ttl";

  private TtlTerms() {}

  static void offerProperties(TermTable table, SystemDefaults system) {
    offer(table, Term.MAX_TTL, system.cacheTtl(), Integer.MAX_VALUE, CACHE_TTL);
    offer(
        table,
        Term.NEGATIVE_TTL,
        system.negativeCacheTtl(),
        Integer.MAX_VALUE,
        "networkaddress.cache.negative.ttl");
    offer(table, Term.SERVE_STALE, system.staleTtl(), 0, "networkaddress.cache.stale.ttl");
  }

  private static void offer(
      TermTable table, Term term, @Nullable Integer seconds, int ifNegative, String property) {
    if (seconds != null) {
      table.offer(Entry.ofNumber(term, seconds < 0 ? ifNegative : seconds, property));
    }
  }

  /** To be called once the defaults are in the table. */
  static void fit(TermTable table, SettingsReview review) {
    ByPattern floors = new ByPattern(table, Term.MIN_TTL);
    ByPattern caps = new ByPattern(table, Term.MAX_TTL);
    List<Entry> scopes = new ArrayList<>(table.all(Term.MIN_TTL));
    scopes.addAll(table.all(Term.MAX_TTL));
    boolean pins = isPin(table.get(Term.MAX_TTL));
    for (Entry scope : scopes) {
      Entry floor = floors.forName(scope.pattern());
      Entry cap = caps.forName(scope.pattern());
      if (isPin(cap) || (floor.number() > cap.number() && !review.isWritten(floor))) {
        table.put(copy(cap, Term.MIN_TTL, scope));
      } else if (floor.number() > cap.number() && !review.isWritten(cap)) {
        // Whoever asks for a floor of 60 s does not mean a cap of 30 s that they never wrote to
        // win.
        table.put(copy(floor, Term.MAX_TTL, scope));
      } else if (pins) {
        // A name with a cap of its own must not inherit the pin as its floor.
        table.put(copy(floor, Term.MIN_TTL, scope));
      }
    }
  }

  /** The JDK keeps an answer for ever under a negative value. */
  private static boolean isPin(Entry cap) {
    return cap.origin().equals(CACHE_TTL) && cap.number() == Integer.MAX_VALUE;
  }

  private static Entry copy(Entry value, Term term, Entry scope) {
    return value.term() == term && value.pattern().equals(scope.pattern())
        ? value
        : new Entry(
            term, scope.pattern(), null, value.number(), "", List.of(), Map.of(), value.origin());
  }
}
