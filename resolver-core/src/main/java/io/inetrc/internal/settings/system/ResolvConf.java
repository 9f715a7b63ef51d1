package io.inetrc.internal.settings.system;

import io.inetrc.internal.address.AddressParser;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.Term;
import io.inetrc.internal.settings.text.Names;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A resolv.conf, read as glibc reads it, in the form of terms. */
public final class ResolvConf {
  public static final String ROTATE = "rotate";
  public static final String NO_AAAA = "no-aaaa";
  public static final String NO_TLD_QUERY = "no-tld-query";
  public static final String SINGLE_REQUEST = "single-request";

  private static final List<String> WITHOUT_EFFECT_ON_ANSWERS =
      List.of("edns0", "trust-ad", "debug", "inet6", "no-check-names", "ip6-", "no-ip6-");

  private static final int MAX_SERVERS = 3;
  private static final int MAX_NDOTS = 15;
  private static final int MAX_TIMEOUT_SECONDS = 30;
  private static final int MAX_ATTEMPTS = 5;
  private static final int MAX_NOTES = 20;
  private static final Set<String> KEYWORDS = Set.of("nameserver", "search", "domain", "options");

  private final List<Entry> servers = new ArrayList<>();
  private final Map<Term, Entry> options = new EnumMap<>(Term.class);
  private final Map<String, String> flags = new TreeMap<>();
  private final List<String> notes = new ArrayList<>();
  private @Nullable Entry search;
  private @Nullable Entry lookup;
  private @Nullable String unknownOption;

  public ResolvConf(String path, String text) {
    for (Lines lines = new Lines(text); lines.next(); ) {
      List<String> words = Lines.words(lines.line());
      if (words.size() < 2) {
        continue;
      }
      String keyword = words.get(0);
      String origin = path + ':' + lines.number();
      if (lines.line().startsWith(keyword)) {
        readLine(keyword, words.subList(1, words.size()), origin);
      } else if (KEYWORDS.contains(keyword)) {
        note(origin, "an indented line is ignored");
      }
    }
  }

  /** Applies the variables that override the file. */
  public void override(@Nullable String localDomain, @Nullable String resOptions) {
    if (localDomain != null) {
      search = Entry.ofTexts(Term.SEARCH, domains(Lines.words(localDomain)), "LOCALDOMAIN");
    }
    if (resOptions != null) {
      readOptions(Lines.words(resOptions), "RES_OPTIONS");
    }
  }

  public List<Entry> servers() {
    return servers;
  }

  /** Returns the last {@code search} or {@code domain} line, as the term of that name. */
  public @Nullable Entry search() {
    return search;
  }

  /** Returns the BSDs' {@code lookup} line, which glibc does not read. */
  public @Nullable Entry lookup() {
    return lookup;
  }

  public List<Entry> options() {
    return List.copyOf(options.values());
  }

  /** Returns the options that have no term, each with its origin. */
  public Map<String, String> flags() {
    return flags;
  }

  /** Returns an option that we neither obey nor know to be without effect, with its place. */
  public @Nullable String unknownOption() {
    return unknownOption;
  }

  public List<String> notes() {
    return notes;
  }

  private void readLine(String keyword, List<String> values, String origin) {
    switch (keyword) {
      case "nameserver" -> addServer(values.get(0), origin);
      case "search" -> search = Entry.ofTexts(Term.SEARCH, domains(values), origin);
      case "domain" -> {
        List<String> domain = domains(values.subList(0, 1));
        search = Entry.ofTexts(domain.isEmpty() ? Term.SEARCH : Term.DOMAIN, domain, origin);
      }
      case "options" -> readOptions(values, origin);
      case "lookup" -> lookup = HostConf.lookup(values, origin);
      case "sortlist" -> note(origin, "sortlist is not applied: the order term decides");
      default -> {}
    }
  }

  private void addServer(String text, String origin) {
    IpAddress address = AddressParser.relaxed(text);
    if (address == null) {
      note(origin, "this nameserver is ignored: it is no address");
    } else if (servers.size() == MAX_SERVERS) {
      note(origin, "this nameserver is ignored: only the first " + MAX_SERVERS + " count");
    } else {
      servers.add(Entry.ofServer(address, Entry.DNS_PORT, origin));
    }
  }

  private static List<String> domains(List<String> words) {
    Set<String> domains = new LinkedHashSet<>();
    for (String word : words) {
      String domain = Names.domain(word);
      if (domain.isEmpty() || Names.fault(domain) == null) {
        domains.add(domain);
      }
    }
    return List.copyOf(domains);
  }

  private void readOptions(List<String> words, String origin) {
    // glibc knows no comments here, so it obeys the options in one.
    boolean remark = false;
    for (String word : words) {
      if (word.startsWith("ndots:")) {
        set(Entry.ofNumber(Term.NDOTS, number(word, 0, MAX_NDOTS), origin));
      } else if (word.startsWith("timeout:")) {
        set(Entry.ofNumber(Term.TIMEOUT, 1000L * number(word, 1, MAX_TIMEOUT_SECONDS), origin));
      } else if (word.startsWith("attempts:")) {
        set(Entry.ofNumber(Term.RETRY, number(word, 1, MAX_ATTEMPTS), origin));
      } else if (word.startsWith("use-vc")) {
        set(Entry.ofChoice(Term.USEVC, "true", origin));
      } else if (word.startsWith(ROTATE)) {
        flags.put(ROTATE, origin);
      } else if (word.startsWith(NO_AAAA)) {
        flags.put(NO_AAAA, origin);
      } else if (word.startsWith(NO_TLD_QUERY) || word.startsWith("no_tld_query")) {
        flags.put(NO_TLD_QUERY, origin);
      } else if (word.startsWith(SINGLE_REQUEST)) {
        // What "-reopen" asks for, a socket for each family, is what we do anyway.
        if (!word.startsWith(SINGLE_REQUEST + "-reopen")) {
          flags.put(SINGLE_REQUEST, origin);
        }
      } else if (word.startsWith("#") || word.startsWith(";")) {
        remark = true;
      } else if (!remark && !isWithoutEffect(word)) {
        unknownOption = "options " + word + " in " + origin;
      }
    }
  }

  private static boolean isWithoutEffect(String option) {
    for (String known : WITHOUT_EFFECT_ON_ANSWERS) {
      if (option.startsWith(known)) {
        return true;
      }
    }
    return false;
  }

  private void set(Entry option) {
    options.put(option.term(), option);
  }

  /** As C's atoi: the digits after the colon count, and what follows them does not. */
  private static int number(String option, int min, int max) {
    int number = 0;
    for (int at = option.indexOf(':') + 1; at < option.length(); at++) {
      char c = option.charAt(at);
      if (c < '0' || c > '9') {
        break;
      }
      number = Math.min(number * 10 + (c - '0'), max);
    }
    return Math.max(number, min);
  }

  private void note(String origin, String what) {
    if (notes.size() < MAX_NOTES) {
      notes.add(origin + ": " + what);
    }
  }
}
