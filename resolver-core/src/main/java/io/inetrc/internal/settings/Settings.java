package io.inetrc.internal.settings;

import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.EntryText;
import io.inetrc.internal.settings.term.Term;
import io.inetrc.internal.settings.term.TermTable;
import io.inetrc.internal.settings.text.Names;
import io.inetrc.internal.support.Printable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Everything in force at one moment. Names are passed in as the application gave them. */
public final class Settings {
  /**
   * One term in force.
   *
   * @param text the whole term, with its dot
   */
  public record Line(String term, String text, String origin) {}

  private static final int COMMENT_COLUMN = 40;

  private final Inetrc inetrc;
  private final TermTable table;
  private final Map<String, String> resolvFlags;
  private final Hosts hosts;
  private final List<String> warnings;
  private final List<Method> lookup;
  private final DnsSettings dns;
  private final ByPattern order;
  private final ByPattern maxTtl;
  private final ByPattern minTtl;
  private final ByPattern drain;
  private final Map<String, Entry> merges = new HashMap<>();
  private final SystemRole systemRole;
  private final SettingsReview review;

  Settings(
      Inetrc inetrc,
      TermTable table,
      Map<String, String> resolvFlags,
      Hosts hosts,
      SystemRole systemRole,
      SettingsReview review) {
    this.inetrc = inetrc;
    this.table = table;
    this.resolvFlags = resolvFlags;
    this.hosts = hosts;
    this.systemRole = systemRole;
    this.review = review;
    this.warnings = printable(review.warnings);
    List<Method> methods = new ArrayList<>();
    for (String method : table.get(Term.LOOKUP).texts()) {
      methods.add(Method.valueOf(method.toUpperCase(Locale.ROOT)));
    }
    this.lookup = List.copyOf(methods);
    this.dns = DnsSettings.of(table, resolvFlags.keySet());
    this.order = new ByPattern(table, Term.ORDER);
    this.maxTtl = new ByPattern(table, Term.MAX_TTL);
    this.minTtl = new ByPattern(table, Term.MIN_TTL);
    this.drain = new ByPattern(table, Term.DRAIN);
    for (Entry merge : table.all(Term.MERGE_ANSWERS)) {
      merges.put(merge.pattern(), merge);
    }
  }

  private static List<String> printable(List<String> messages) {
    List<String> printable = new ArrayList<>();
    for (String message : new LinkedHashSet<>(messages)) {
      printable.add(Printable.of(message));
    }
    return List.copyOf(printable);
  }

  public Inetrc inetrc() {
    return inetrc;
  }

  public List<Method> lookup() {
    return lookup;
  }

  public Hosts hosts() {
    return hosts;
  }

  public DnsSettings dns() {
    return dns;
  }

  public SystemRole systemRole() {
    return systemRole;
  }

  public int cacheSize() {
    return table.number(Term.CACHE_SIZE);
  }

  /** Rounded up to whole seconds, as in Erlang. */
  public long cacheRefreshMillis() {
    return (table.get(Term.CACHE_REFRESH).number() + 999) / 1000 * 1000;
  }

  public Order order(String name) {
    return switch (order.forName(name).choice()) {
      case "shuffle" -> Order.SHUFFLE;
      case "rotate" -> Order.ROTATE;
      default -> Order.PRESERVE;
    };
  }

  /** Returns the pattern that decides the name's order, or null if none does. */
  public @Nullable String orderPattern(String name) {
    String pattern = order.forName(name).pattern();
    return pattern.isEmpty() ? null : pattern;
  }

  /** In seconds; {@link Integer#MAX_VALUE} where the user's JVM caches for ever. */
  public int maxTtl(String name) {
    return (int) maxTtl.forName(name).number();
  }

  /** Never above {@link #maxTtl}. */
  public int minTtl(String name) {
    return (int) Math.min(minTtl.forName(name).number(), maxTtl(name));
  }

  public int negativeTtl() {
    return table.number(Term.NEGATIVE_TTL);
  }

  /** Whether the inetrc itself sets the term for the name. So do the next two. */
  public boolean writesMaxTtl(String name) {
    return review.isWritten(maxTtl.forName(name));
  }

  public boolean writesMinTtl(String name) {
    return review.isWritten(minTtl.forName(name));
  }

  public boolean writesNegativeTtl() {
    return review.isWritten(table.get(Term.NEGATIVE_TTL));
  }

  /** 0 is off. */
  public int drainSeconds(String name) {
    return (int) drain.forName(name).number();
  }

  /** 0 is off. */
  public int mergeSeconds(String name) {
    Entry merge = merges.get(Names.bestPattern(merges.keySet(), name));
    return merge == null ? 0 : (int) merge.number();
  }

  public int serveStale() {
    return table.number(Term.SERVE_STALE);
  }

  public boolean prefetch() {
    return table.get(Term.PREFETCH).isOn();
  }

  public boolean inet6() {
    return table.get(Term.INET6).isOn();
  }

  /** Returns the inetrc's warnings, and those found on combining it with the rest. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns what is worth telling someone who asks, but not a log. It scans the hosts files. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(review.notes);
    notes.addAll(hosts.notes());
    return printable(notes);
  }

  public List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    for (Term term : Term.values()) {
      for (Entry entry : table.all(term)) {
        lines.add(new Line(term.spelling(), EntryText.of(entry), Printable.of(entry.origin())));
      }
    }
    return lines;
  }

  /** Returns an inetrc that gives these same settings on this system. */
  public String toInetrc(boolean withOrigins) {
    StringBuilder out = new StringBuilder();
    for (Line line : lines()) {
      out.append(line.text());
      if (withOrigins) {
        out.append(" ".repeat(Math.max(1, COMMENT_COLUMN - line.text().length())));
        out.append("% ").append(line.origin());
      }
      out.append('\n');
    }
    for (Map.Entry<String, String> flag : resolvFlags.entrySet()) {
      out.append("% Also in force, with no term of its own: options ").append(flag.getKey());
      out.append(withOrigins ? ", from " + Printable.of(flag.getValue()) : "").append('\n');
    }
    return out.toString();
  }

  /** Whether a name that {@code earlier} could not find might be found under these settings. */
  public boolean mayAnswerOtherwise(Settings earlier, String name) {
    return !lookup.equals(earlier.lookup)
        || !systemRole.isLike(earlier.systemRole)
        || !dns.allServers().equals(earlier.dns.allServers())
        || !dns.search().equals(earlier.dns.search())
        || dns.ndots() != earlier.dns.ndots()
        || dns.useVc() != earlier.dns.useVc()
        || (hosts.find(name) != null && lookup.contains(Method.FILE));
  }

  boolean saysTheSameAs(Settings other) {
    return systemRole.isLike(other.systemRole)
        && hosts.hasTheSameFilesAs(other.hosts)
        && toInetrc(false).equals(other.toInetrc(false));
  }
}
