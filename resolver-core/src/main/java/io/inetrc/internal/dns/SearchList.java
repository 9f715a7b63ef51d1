package io.inetrc.internal.dns;

import io.inetrc.internal.settings.DnsSettings;
import java.util.ArrayList;
import java.util.List;

/** Expands a name into the names to ask for, in glibc's order. */
final class SearchList {
  private SearchList() {}

  /** {@code given} is {@code name} without a final dot. Candidates too long are left out. */
  static List<String> candidates(String name, String given, DnsSettings settings) {
    if (name.endsWith(".")) {
      return List.of(given);
    }
    int dots = 0;
    for (int at = given.indexOf('.'); at >= 0; at = given.indexOf('.', at + 1)) {
      dots++;
    }
    List<String> candidates = new ArrayList<>();
    // Servers chosen for a name know it as it stands, not with this machine's suffixes.
    if (dots >= settings.ndots() || settings.serverPattern(name) != null) {
      candidates.add(given);
    }
    for (String suffix : settings.search()) {
      String candidate = Names.parse(name + "." + suffix);
      if (candidate != null && !Names.isAmong(candidate, candidates)) {
        candidates.add(candidate);
      }
    }
    boolean bareLabelBarred = dots == 0 && settings.noTldQuery() && !candidates.isEmpty();
    if (!bareLabelBarred && !candidates.contains(given)) {
      candidates.add(given);
    }
    return candidates;
  }
}
