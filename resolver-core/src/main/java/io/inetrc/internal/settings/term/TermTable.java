package io.inetrc.internal.settings.term;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The entries in force, once later terms have replaced, joined or cleared earlier ones. */
public final class TermTable {
  private final Map<Term, Map<String, Entry>> entries = new EnumMap<>(Term.class);

  public TermTable() {
    for (Term term : Term.values()) {
      entries.put(term, new LinkedHashMap<>());
    }
  }

  /** Applies a term on top of those before it. */
  public void apply(Entry entry) {
    Term term = entry.term();
    if (term == Term.CLEAR_NS || term == Term.REPLACE_NS) {
      of(Term.NAMESERVER).clear();
      if (term == Term.CLEAR_NS) {
        of(Term.ALT_NAMESERVER).clear();
        of(Term.NAMESERVER_FOR).clear();
      }
    } else if (term == Term.CLEAR_SEARCH || term == Term.REPLACE_SEARCH) {
      of(Term.SEARCH).clear();
      put(entry.as(Term.SEARCH));
    } else if (term == Term.CLEAR_HOSTS) {
      of(Term.HOST).clear();
      of(Term.FILE).values().removeIf(file -> file.choice().equals("hosts"));
    } else if (term == Term.RESET) {
      for (Term other : Term.values()) {
        if (!other.addsUp()) {
          of(other).clear();
        }
      }
    } else if (term.hasEffect()) {
      put(entry);
    }
  }

  /** Puts an entry in force as it is. A repeated server or search list moves to the end. */
  public void put(Entry entry) {
    Map<String, Entry> same = of(entry.term());
    String key = entry.term().addsUp() ? identity(entry) : entry.pattern();
    if (entry.term() == Term.SEARCH) {
      // An empty list only says that the system's is not wanted, which any other list says too.
      same.remove(identity(Entry.ofTexts(Term.SEARCH, List.of(), "")));
      if (entry.texts().isEmpty() && !same.isEmpty()) {
        return;
      }
    }
    if (entry.term() != Term.HOST) {
      same.remove(key);
    }
    same.putIfAbsent(key, entry);
  }

  private static String identity(Entry entry) {
    return entry.pattern()
        + ' '
        + entry.address()
        + ' '
        + entry.number()
        + entry.choice()
        + entry.texts();
  }

  /** Fills in a term that nothing has set for all names. */
  public void offer(@Nullable Entry entry) {
    if (entry != null) {
      of(entry.term()).putIfAbsent("", entry);
    }
  }

  public boolean has(Term term) {
    return !of(term).isEmpty();
  }

  /** Returns the entry for all names of a term that is set or has a default. */
  public Entry get(Term term) {
    return Objects.requireNonNull(of(term).get(""), term.spelling());
  }

  public int number(Term term) {
    return Math.toIntExact(get(term).number());
  }

  /** Returns the entry for all names, if there is one, and then the others as they were written. */
  public List<Entry> all(Term term) {
    List<Entry> all = new ArrayList<>();
    for (Map.Entry<String, Entry> keyed : of(term).entrySet()) {
      all.add(keyed.getKey().isEmpty() ? 0 : all.size(), keyed.getValue());
    }
    return all;
  }

  /** Returns the {@code {file, hosts, Path}} entries. */
  public List<Entry> hostsFiles() {
    List<Entry> files = new ArrayList<>();
    for (Entry file : all(Term.FILE)) {
      if (file.choice().equals("hosts")) {
        files.add(file);
      }
    }
    return files;
  }

  private Map<String, Entry> of(Term term) {
    return Objects.requireNonNull(entries.get(term));
  }
}
