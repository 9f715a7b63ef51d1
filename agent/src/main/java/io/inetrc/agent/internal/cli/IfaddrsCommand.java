package io.inetrc.agent.internal.cli;

import io.inetrc.Addresses;
import io.inetrc.Family;
import io.inetrc.InterfaceEntry;
import io.inetrc.InterfaceEntry.Flag;
import io.inetrc.Interfaces;
import io.inetrc.agent.internal.control.Table;
import io.inetrc.agent.internal.monitor.Report;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "ifaddrs", description = "List the network interfaces and their addresses.")
final class IfaddrsCommand extends Subcommand {
  private record Listed(List<Entry> interfaces) {}

  private record Entry(
      String name,
      int index,
      String family,
      List<String> flags,
      @Nullable String address,
      @Nullable String netmask,
      @Nullable String broadcast,
      @Nullable String destination,
      @Nullable String hardwareAddress) {}

  private static final List<String> FAMILIES = List.of("default", "inet", "inet6", "packet", "all");

  @Option(
      names = "--family",
      paramLabel = "F",
      description = "inet, inet6, packet (the links themselves) or all. Default: inet and inet6.")
  String family = "default";

  @Option(
      names = "--flag",
      paramLabel = "F",
      description = "Only interfaces with this flag, such as up, running or loopback. Repeatable.")
  List<String> flags = new ArrayList<>();

  @Option(
      names = "--netns",
      paramLabel = "PATH",
      description = "Another network namespace, such as /proc/PID/ns/net. Linux, as root.")
  @Nullable Path namespace;

  @Override
  public Integer call() throws IOException {
    requireOneOf("--family", FAMILIES, family);
    List<String> known = Arrays.stream(Flag.values()).map(Report::word).toList();
    flags.forEach(flag -> requireOneOf("--flag", known, flag));
    Interfaces interfaces =
        namespace == null ? Interfaces.system() : Interfaces.inNamespace(namespace);
    List<InterfaceEntry> entries =
        ofFamily(interfaces).stream().filter(one -> flagsOf(one).containsAll(flags)).toList();
    if (output().json()) {
      output().object(new Listed(entries.stream().map(IfaddrsCommand::entry).toList()));
    } else {
      Table table = new Table();
      entries.forEach(one -> addRow(one, table));
      table.lines().forEach(output()::line);
    }
    return Main.DONE;
  }

  private List<InterfaceEntry> ofFamily(Interfaces interfaces) {
    return switch (family) {
      case "inet" -> interfaces.addresses(Family.INET);
      case "inet6" -> interfaces.addresses(Family.INET6);
      case "packet" -> interfaces.links();
      case "all" -> interfaces.all();
      default -> interfaces.addresses();
    };
  }

  private static void addRow(InterfaceEntry one, Table table) {
    Entry entry = entry(one);
    String address =
        entry.address() == null
            ? one.hardwareAddress().orElse("-")
            : entry.address() + "/" + one.prefixLength().orElse(0);
    String broadcast = entry.broadcast() == null ? "" : " broadcast " + entry.broadcast();
    String destination = entry.destination() == null ? "" : " to " + entry.destination();
    table.add(
        entry.name(),
        entry.family(),
        address + broadcast + destination,
        String.join(",", entry.flags()));
  }

  private static Entry entry(InterfaceEntry one) {
    return new Entry(
        one.name(),
        one.index(),
        one.family().map(Report::word).orElse("packet"),
        flagsOf(one),
        text(one.address()),
        text(one.netmask()),
        text(one.broadcast()),
        text(one.destination()),
        one.hardwareAddress().orElse(null));
  }

  private static List<String> flagsOf(InterfaceEntry one) {
    return one.flags().stream().map(Report::word).toList();
  }

  private static @Nullable String text(Optional<InetAddress> address) {
    return address.map(Addresses::format).orElse(null);
  }
}
