package io.inetrc.internal.settings;

import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.system.HostsLine;
import io.inetrc.internal.settings.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lines that act as {@code host} terms, whose names have no final dot and may be patterns. */
final class HostsIndex {
  private final List<HostsLine> lines;
  private final Map<String, List<HostsLine>> byName = new HashMap<>();

  HostsIndex(List<HostsLine> lines) {
    this.lines = lines;
    for (HostsLine line : lines) {
      for (String name : line.names()) {
        add(Names.lower(name), line);
      }
    }
  }

  private void add(String key, HostsLine line) {
    List<HostsLine> same = byName.get(key);
    if (same == null) {
      same = new ArrayList<>(1);
      byName.put(key, same);
    }
    same.add(line);
  }

  /** Returns the name itself as it is filed, else the most specific pattern for it, else null. */
  @Nullable String bestKey(String name) {
    return Names.bestPattern(byName.keySet(), name);
  }

  List<HostsLine> under(@Nullable String key) {
    return byName.getOrDefault(key, List.of());
  }

  List<HostsLine> at(IpAddress address) {
    List<HostsLine> found = new ArrayList<>();
    for (HostsLine line : lines) {
      if (line.address().equals(address) && line.hasPlainName()) {
        found.add(line);
      }
    }
    return found;
  }
}
