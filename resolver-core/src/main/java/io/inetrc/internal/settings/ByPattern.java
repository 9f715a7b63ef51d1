package io.inetrc.internal.settings;

import io.inetrc.internal.settings.term.Entry;
import io.inetrc.internal.settings.term.Term;
import io.inetrc.internal.settings.term.TermTable;
import io.inetrc.internal.settings.text.Names;
import java.util.HashMap;
import java.util.Map;

/** A term that has one value for all names and others for those that match a pattern. */
final class ByPattern {
  private final Entry general;
  private final Map<String, Entry> specific = new HashMap<>();

  ByPattern(TermTable table, Term term) {
    general = table.get(term);
    for (Entry entry : table.all(term)) {
      if (!entry.pattern().isEmpty()) {
        specific.put(entry.pattern(), entry);
      }
    }
  }

  Entry forName(String name) {
    String pattern = Names.bestPattern(specific.keySet(), name);
    return pattern == null ? general : specific.getOrDefault(pattern, general);
  }
}
