package io.inetrc.internal.settings;

import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.system.HostsLine;
import io.inetrc.internal.settings.text.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hosts lines by name and by address. It keeps no line as an object, because the 200,000 of a block
 * list would take 45 MB of the application's heap.
 */
final class HostsIndex {
  /** A block list gives one address all its names, which nobody wants back as aliases. */
  private static final int MAX_LINES_PER_ADDRESS = 32;

  private final List<HostsLine> lines;
  private final NumbersByHash byName;
  private final NumbersByHash byAddress;
  private final Set<String> wildcards = new HashSet<>();

  HostsIndex(List<HostsLine> lines) {
    this.lines = lines;
    this.byName = new NumbersByHash();
    this.byAddress = new NumbersByHash();
    for (int number = 0; number < lines.size(); number++) {
      add(lines.get(number), number);
    }
  }

  private void add(HostsLine line, int number) {
    boolean hasPlainName = false;
    for (String name : line.names()) {
      String key = Names.lower(name);
      byName.add(key.hashCode(), number);
      if (Names.isWildcard(key)) {
        wildcards.add(key);
      } else {
        hasPlainName = true;
      }
    }
    int hash = hash(line.address());
    if (hasPlainName && byAddress.get(hash).length < MAX_LINES_PER_ADDRESS) {
      byAddress.add(hash, number);
    }
  }

  /** An address's own hash is the same for many in one network. */
  private static int hash(IpAddress address) {
    int hash = 0;
    for (byte part : address.bytes()) {
      hash = hash * 257 + (part & 0xff);
    }
    return hash;
  }

  @Nullable String bestWildcard(String name) {
    return Names.bestPattern(wildcards, name);
  }

  List<HostsLine> named(String lowerCaseName) {
    List<HostsLine> found = new ArrayList<>();
    for (int number : byName.get(lowerCaseName.hashCode())) {
      HostsLine line = lines.get(number);
      for (String name : line.names()) {
        if (Names.lower(name).equals(lowerCaseName)) {
          found.add(line);
          break;
        }
      }
    }
    return found;
  }

  List<HostsLine> at(IpAddress address) {
    List<HostsLine> found = new ArrayList<>();
    for (int number : byAddress.get(hash(address))) {
      HostsLine line = lines.get(number);
      if (line.address().equals(address)) {
        found.add(line);
      }
    }
    return found;
  }
}
