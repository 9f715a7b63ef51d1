package io.inetrc.internal.settings.system;

import io.inetrc.Family;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.text.Names;
import io.inetrc.internal.settings.text.TextFile;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A hosts file, which is scanned for each question as glibc does it: an index of a block list would
 * take more heap than many applications have. Also as for glibc, one that cannot be read is empty.
 */
public final class HostsFile {
  /** A block list gives one address all its names, which nobody wants back as aliases. */
  public static final int MOST_LINES_WITH_ALIASES = 32;

  private static final int MOST_LINES_PER_NAME = 10_000;

  private final String path;
  private final TextFile content;
  private final boolean asTerms;

  /** The text in lower case, if a name that is not in it cannot be in the file. */
  private final @Nullable String searchable;

  /**
   * With {@code asTerms} its lines act as {@code host} terms: with patterns, without final dots.
   */
  public HostsFile(String path, TextFile content, boolean asTerms) {
    this.path = path;
    this.content = content;
    this.asTerms = asTerms;
    searchable = asTerms || content.isOnDisk() ? null : Names.lower(content.text());
  }

  /** Returns the lines that have the name, which is in lower case, or a pattern for it. */
  public List<HostsLine> named(String name) {
    if (searchable != null && !searchable.contains(name)) {
      return List.of();
    }
    List<HostsLine> found = new ArrayList<>();
    Set<List<Object>> seen = new HashSet<>();
    try (Reader in = content.open()) {
      HostsScanner line = new HostsScanner(in, name, asTerms);
      while (found.size() < MOST_LINES_PER_NAME && line.next()) {
        IpAddress address = line.matches().isEmpty() ? null : line.address();
        if (address != null && found.size() < MOST_LINES_WITH_ALIASES) {
          found.add(line(address, line.names(), line.number()));
        } else if (address != null && seen.add(List.of(address, List.copyOf(line.matches())))) {
          found.add(line(address, line.matches(), line.number()));
        }
      }
    } catch (IOException | SecurityException e) {
      return content.learnsFrom(e) ? named(name) : List.of();
    }
    return found;
  }

  /** Returns the first lines that give the address a name. */
  public List<HostsLine> at(IpAddress address) {
    List<HostsLine> found = new ArrayList<>();
    // IPv4 has only one spelling, so no line need be parsed.
    String dotted = address.family() == Family.INET ? address.toString() : null;
    try (Reader in = content.open()) {
      HostsScanner line = new HostsScanner(in, "", asTerms);
      while (found.size() < MOST_LINES_WITH_ALIASES && line.next()) {
        if ((dotted == null ? line.isIpv6() : line.beginsWith(dotted))
            && address.equals(line.address())) {
          HostsLine candidate = line(address, line.names(), line.number());
          if (candidate.hasPlainName()) {
            found.add(candidate);
          }
        }
      }
    } catch (IOException | SecurityException e) {
      return content.learnsFrom(e) ? at(address) : List.of();
    }
    return found;
  }

  /** Returns a note on the lines that are skipped, if any are. */
  public @Nullable String skippedLines() {
    int skipped = 0;
    int first = 0;
    try (Reader in = content.open()) {
      for (HostsScanner line = new HostsScanner(in, "", false); line.next(); ) {
        if (line.address() == null && skipped++ == 0) {
          first = line.number();
        }
      }
    } catch (IOException | SecurityException e) {
      return content.learnsFrom(e)
          ? skippedLines()
          : path + ": cannot read the file: " + e.getMessage();
    }
    String others = skipped == 1 ? "" : " (and " + (skipped - 1) + " more)";
    return skipped == 0
        ? null
        : path + ':' + first + ": skipped" + others + ": not a plain address followed by names";
  }

  public boolean isSameAs(HostsFile other) {
    return content.isSameAs(other.content);
  }

  private HostsLine line(IpAddress address, List<String> written, int number) {
    List<String> names = new ArrayList<>();
    for (String name : written) {
      names.add(asTerms ? Names.withoutFinalDot(name) : name);
    }
    return new HostsLine(address, names, path, number);
  }
}
