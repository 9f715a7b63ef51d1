package io.inetrc.internal.settings;

import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.system.HostsLine;
import io.inetrc.internal.settings.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the {@code file} method knows: the entries that the inetrc declares, then the hosts file.
 */
public final class Hosts {
  /**
   * The lines about one name or address, merged.
   *
   * @param addresses of both families, in the order written, each once
   * @param origin the first of those lines, such as {@code /etc/hosts:12}
   */
  public record Match(
      String canonicalName, List<String> aliases, List<IpAddress> addresses, String origin) {}

  private final HostsIndex declared;
  private final HostsIndex watched;

  /** Takes declared lines whose names have no final dot. */
  Hosts(List<HostsLine> declared, List<HostsLine> watched) {
    this.declared = new HostsIndex(declared);
    this.watched = new HostsIndex(watched);
  }

  /** Asks only the {@code host} terms and {@code {file, hosts, Path}}. */
  public @Nullable Match declared(String name) {
    List<HostsLine> lines = declared.named(Names.key(name));
    if (!lines.isEmpty()) {
      return merge(plainNames(lines), lines);
    }
    String wildcard = declared.bestWildcard(name);
    return wildcard == null
        ? null
        : merge(List.of(Names.withoutFinalDot(name)), declared.named(wildcard));
  }

  /** In the hosts file, as for glibc, a final dot is part of the name and nothing is a pattern. */
  public @Nullable Match find(String name) {
    Match match = declared(name);
    if (match != null) {
      return match;
    }
    List<HostsLine> lines = watched.named(Names.lower(name));
    return lines.isEmpty() ? null : merge(plainNames(lines), lines);
  }

  /** Pointing a name at a loopback address must not rename the machine, so the file wins there. */
  public @Nullable Match reverse(IpAddress address) {
    boolean fileWins = address.isLoopback();
    List<HostsLine> lines = (fileWins ? watched : declared).at(address);
    lines = lines.isEmpty() ? (fileWins ? declared : watched).at(address) : lines;
    return lines.isEmpty() ? null : merge(plainNames(lines), lines);
  }

  private static List<String> plainNames(List<HostsLine> lines) {
    Map<String, String> names = new LinkedHashMap<>();
    for (HostsLine line : lines) {
      for (String name : line.names()) {
        if (!Names.isWildcard(name)) {
          names.putIfAbsent(Names.key(name), Names.withoutFinalDot(name));
        }
      }
    }
    return new ArrayList<>(names.values());
  }

  private static @Nullable Match merge(List<String> names, List<HostsLine> lines) {
    if (names.isEmpty()) {
      return null;
    }
    Set<IpAddress> addresses = new LinkedHashSet<>();
    for (HostsLine line : lines) {
      addresses.add(line.address());
    }
    List<String> aliases = List.copyOf(names.subList(1, names.size()));
    return new Match(names.get(0), aliases, List.copyOf(addresses), lines.get(0).origin());
  }
}
