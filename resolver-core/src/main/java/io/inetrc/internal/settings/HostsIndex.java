package io.inetrc.internal.settings;

import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.system.HostsLine;
import io.inetrc.internal.settings.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hosts lines by name and by address. */
final class HostsIndex {
  /** A block list gives one address all its names, which nobody wants back as aliases. */
  private static final int MAX_LINES_PER_ADDRESS = 32;

  private final Map<String, List<HostsLine>> byName = new HashMap<>();
  private final Map<IpAddress, List<HostsLine>> byAddress = new HashMap<>();

  HostsIndex(List<HostsLine> lines) {
    for (HostsLine line : lines) {
      boolean hasPlainName = false;
      for (String name : line.names()) {
        add(byName, Names.lower(name), line);
        hasPlainName |= !Names.isWildcard(name);
      }
      if (hasPlainName && at(line.address()).size() < MAX_LINES_PER_ADDRESS) {
        add(byAddress, line.address(), line);
      }
    }
  }

  /** Nearly every key has one line, which the smallest kind of list holds. */
  @SuppressWarnings("ReferenceEquality") // A line that repeats a name is the same object.
  private static <K> void add(Map<K, List<HostsLine>> index, K key, HostsLine line) {
    List<HostsLine> lines = index.putIfAbsent(key, List.of(line));
    if (lines != null && lines.get(lines.size() - 1) != line) {
      if (lines.size() == 1) {
        lines = new ArrayList<>(lines);
        index.put(key, lines);
      }
      lines.add(line);
    }
  }

  @Nullable String bestPattern(String name) {
    return Names.bestPattern(byName, name);
  }

  List<HostsLine> named(String lowerCaseName) {
    return byName.getOrDefault(lowerCaseName, List.of());
  }

  List<HostsLine> at(IpAddress address) {
    return byAddress.getOrDefault(address, List.of());
  }
}
