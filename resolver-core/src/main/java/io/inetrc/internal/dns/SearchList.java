package io.inetrc.internal.dns;

import io.inetrc.internal.settings.DnsSettings;
import java.util.ArrayList;
import java.util.List;
import org.xbill.DNS.Name;

/** Expands a name into the names to ask for, in glibc's order. */
final class SearchList {
  private SearchList() {}

  /** {@code given} is {@code name} with no suffix. Candidates that are too long are left out. */
  static List<Name> candidates(String name, Name given, DnsSettings settings) {
    if (name.endsWith(".")) {
      return List.of(given);
    }
    int dots = given.labels() - 2;
    List<Name> candidates = new ArrayList<>();
    // Servers chosen for a name know it as it stands, not with this machine's suffixes.
    if (dots >= settings.ndots() || settings.serverPattern(name) != null) {
      candidates.add(given);
    }
    for (String suffix : settings.search()) {
      Name candidate = Names.parse(name + "." + suffix);
      if (candidate != null && !candidates.contains(candidate)) {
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
