package io.inetrc.internal.settings;

import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.system.HostsFile;
import io.inetrc.internal.settings.system.HostsLine;
import io.inetrc.internal.settings.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

  private static final int MOST_REMEMBERED = 1024;

  private final HostsIndex terms;
  private final List<HostsFile> declaredFiles;
  private final HostsFile watched;
  private final Map<String, Boolean> remembered = new ConcurrentHashMap<>();

  /** Takes terms whose names have no final dot. */
  Hosts(List<HostsLine> terms, List<HostsFile> declaredFiles, HostsFile watched) {
    this.terms = new HostsIndex(terms);
    this.declaredFiles = declaredFiles;
    this.watched = watched;
  }

  /** Asks only the {@code host} terms and {@code {file, hosts, Path}}. */
  public @Nullable Match declared(String name) {
    HostsIndex index = terms;
    if (!declaredFiles.isEmpty()) {
      List<HostsLine> candidates = new ArrayList<>();
      for (HostsFile file : declaredFiles) {
        candidates.addAll(file.named(Names.key(name)));
      }
      candidates.addAll(terms.under(terms.bestKey(name)));
      index = new HostsIndex(candidates);
    }
    String key = index.bestKey(name);
    if (key == null) {
      return null;
    }
    List<HostsLine> lines = index.under(key);
    boolean isExact = key.equals(Names.key(name));
    return merge(isExact ? plainNames(lines) : List.of(Names.withoutFinalDot(name)), lines);
  }

  /** In the hosts file, as for glibc, a final dot is part of the name and nothing is a pattern. */
  public @Nullable Match find(String name) {
    Match match = declared(name);
    if (match != null) {
      return match;
    }
    List<HostsLine> lines = watched.named(Names.lower(name));
    return merge(plainNames(lines), lines);
  }

  /** Whether {@link #find} finds the name. It remembers, for callers that ask on every hit. */
  public boolean lists(String name) {
    Boolean listed = remembered.get(name);
    if (listed == null) {
      listed = find(name) != null;
      if (remembered.size() >= MOST_REMEMBERED) {
        remembered.clear();
      }
      remembered.put(name, listed);
    }
    return listed;
  }

  /** Pointing a name at a loopback address must not rename the machine, so the file wins there. */
  public @Nullable Match reverse(IpAddress address) {
    boolean fileWins = address.isLoopback();
    List<HostsLine> lines = fileWins ? watched.at(address) : declaredAt(address);
    if (lines.isEmpty()) {
      lines = fileWins ? declaredAt(address) : watched.at(address);
    }
    return merge(plainNames(lines), lines);
  }

  private List<HostsLine> declaredAt(IpAddress address) {
    List<HostsLine> lines = new ArrayList<>();
    for (HostsFile file : declaredFiles) {
      lines.addAll(file.at(address));
    }
    lines.addAll(terms.at(address));
    return lines.subList(0, Math.min(lines.size(), HostsFile.MOST_LINES_WITH_ALIASES));
  }

  /** Scans every file for the lines that are skipped. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (HostsFile file : files()) {
      String note = file.skippedLines();
      if (note != null) {
        notes.add(note);
      }
    }
    return notes;
  }

  boolean hasTheSameFilesAs(Hosts other) {
    List<HostsFile> ours = files();
    List<HostsFile> theirs = other.files();
    boolean same = ours.size() == theirs.size();
    for (int i = 0; same && i < ours.size(); i++) {
      same = ours.get(i).isSameAs(theirs.get(i));
    }
    return same;
  }

  private List<HostsFile> files() {
    List<HostsFile> files = new ArrayList<>(declaredFiles);
    files.add(watched);
    return files;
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
