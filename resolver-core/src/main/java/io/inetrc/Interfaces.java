package io.inetrc;

import io.inetrc.InterfaceEntry.Flag;
import io.inetrc.internal.system.InterfaceListing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The network interfaces and their addresses, as they were when listed. Unlike {@link
 * java.net.NetworkInterface}, on Linux this has those without an address too. Safe to share between
 * threads.
 *
 * <p>Entries come as from C's {@code getifaddrs}: links, then IPv4, then IPv6, each by index.
 */
public final class Interfaces {
  private final List<InterfaceEntry> entries;

  private Interfaces(List<InterfaceEntry> entries) {
    this.entries = entries;
  }

  /**
   * Lists the interfaces that this process sees. On Linux it runs iproute2's {@code ip}. Without
   * that it joins the JDK's list with {@code /sys/class/net}, which give no destination addresses.
   *
   * @throws IOException if the system does not give the list
   */
  public static Interfaces system() throws IOException {
    return new Interfaces(InterfaceListing.ofThisProcess());
  }

  /**
   * Lists the interfaces of another network namespace. It takes Linux, the programs {@code nsenter}
   * and {@code ip}, and the privilege {@code CAP_SYS_ADMIN}.
   *
   * @param namespace a path such as {@code /run/netns/blue} or {@code /proc/1234/ns/net}
   * @throws IOException if one of those is lacking, or the path is no network namespace; the
   *     message says which
   */
  public static Interfaces inNamespace(Path namespace) throws IOException {
    return new Interfaces(InterfaceListing.ofNamespace(namespace));
  }

  /** Returns the link entries and the address entries. */
  public List<InterfaceEntry> all() {
    return entries;
  }

  /** Returns one entry for each interface, without an IP address. */
  public List<InterfaceEntry> links() {
    return matching(entry -> entry.address().isEmpty());
  }

  /** Returns one entry for each IPv4 and IPv6 address. */
  public List<InterfaceEntry> addresses() {
    return addresses(Set.of());
  }

  /** Returns one entry for each address of a family. */
  public List<InterfaceEntry> addresses(Family family) {
    return matching(entry -> entry.family().equals(Optional.of(family)));
  }

  /** Returns one entry for each address whose interface has all of these flags. */
  public List<InterfaceEntry> addresses(Set<Flag> flags) {
    return matching(entry -> entry.address().isPresent() && entry.flags().containsAll(flags));
  }

  /** Returns those of {@link #all} that pass the filter. */
  public List<InterfaceEntry> matching(Predicate<? super InterfaceEntry> filter) {
    return entries.stream().filter(filter).toList();
  }

  /** Returns each interface's name, by its index. */
  public SortedMap<Integer, String> names() {
    SortedMap<Integer, String> names = new TreeMap<>();
    links().forEach(link -> names.put(link.index(), link.name()));
    return Collections.unmodifiableSortedMap(names);
  }

  /** Returns the index of the interface with this name, or with an address of this label. */
  public OptionalInt indexOf(String name) {
    return entries.stream()
        .filter(entry -> entry.name().equals(name))
        .mapToInt(InterfaceEntry::index)
        .findFirst();
  }

  /** Returns the name of the interface with this index. */
  public Optional<String> nameOf(int index) {
    return Optional.ofNullable(names().get(index));
  }
}
