package io.inetrc.it.library;

import io.inetrc.Addresses;
import io.inetrc.Family;
import io.inetrc.InterfaceEntry;
import io.inetrc.InterfaceEntry.Flag;
import io.inetrc.Interfaces;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** Prints the interfaces of its own namespace, or of each one named. */
public final class InterfacesProbe {
  private InterfacesProbe() {}

  public static void main(String[] namespaces) throws IOException {
    if (namespaces.length == 0) {
      print(Interfaces.system());
    }
    for (String namespace : namespaces) {
      try {
        print(Interfaces.inNamespace(Path.of(namespace)));
      } catch (IOException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  private static void print(Interfaces interfaces) {
    interfaces.all().stream()
        .filter(entry -> isOurs(entry.index()))
        .forEach(entry -> System.out.println(describe(entry)));
    System.out.println("links " + names(interfaces.links()));
    System.out.println("default " + names(interfaces.addresses()));
    System.out.println("inet6 " + names(interfaces.addresses(Family.INET6)));
    System.out.println("flags " + names(interfaces.addresses(Set.of(Flag.UP, Flag.BROADCAST))));
    System.out.println(
        "names "
            + interfaces.names().entrySet().stream()
                .filter(each -> isOurs(each.getKey()))
                .toList());
    System.out.println(
        List.of(
            interfaces.indexOf("idle"),
            interfaces.indexOf("left:1"),
            interfaces.indexOf("none"),
            interfaces.nameOf(1),
            interfaces.nameOf(999)));
  }

  private static List<String> names(List<InterfaceEntry> entries) {
    return entries.stream()
        .filter(entry -> isOurs(entry.index()))
        .map(InterfaceEntry::name)
        .toList();
  }

  /** Tunnel modules add devices to every namespace; the test numbers its own past theirs. */
  private static boolean isOurs(int index) {
    return index == 1 || index > 100;
  }

  private static String describe(InterfaceEntry entry) {
    StringBuilder line = new StringBuilder(entry.index() + " " + entry.name());
    entry.address().ifPresent(ip -> line.append(' ').append(Addresses.format(ip)));
    entry.prefixLength().ifPresent(length -> line.append('/').append(length));
    entry.netmask().ifPresent(ip -> line.append(" mask ").append(Addresses.format(ip)));
    entry.broadcast().ifPresent(ip -> line.append(" brd ").append(Addresses.format(ip)));
    entry.destination().ifPresent(ip -> line.append(" peer ").append(Addresses.format(ip)));
    if (entry.family().isEmpty()) {
      line.append(' ').append(entry.flags());
      entry.hardwareAddress().ifPresent(address -> line.append(' ').append(address));
    }
    return line.toString();
  }
}
