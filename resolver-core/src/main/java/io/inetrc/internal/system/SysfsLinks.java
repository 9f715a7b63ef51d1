package io.inetrc.internal.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inetrc.InterfaceEntry.Flag;
import java.io.IOException;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The links as {@code /sys/class/net} shows them, for a Linux without iproute2. */
final class SysfsLinks {
  private static final Path DEVICES = Path.of("/sys/class/net");
  private static final Path OWN_DEVICES = Path.of("/proc/self/net/dev");
  private static final int HEADER_LINES = 2;

  private SysfsLinks() {}

  /** Returns the links by name, or none if sysfs cannot be read or is not about this process. */
  static Map<String, Link> read() {
    Map<String, Link> links = new HashMap<>();
    try (Stream<Path> devices = Files.list(DEVICES)) {
      for (Path device : devices.filter(Files::isDirectory).toList()) {
        Link link = linkAt(device);
        links.put(link.name(), link);
      }
      return areOurs(links) ? links : Map.of();
    } catch (IOException unreadable) {
      return Map.of();
    }
  }

  /** Sysfs shows the namespace that mounted it, whereas /proc and the JDK show the reader's. */
  private static boolean areOurs(Map<String, Link> links) throws IOException {
    for (NetworkInterface device : JdkInterfaces.devices()) {
      Link ours = JdkInterfaces.linkOf(device);
      Link shown = links.get(ours.name());
      if (shown == null
          || shown.index() != ours.index()
          || !(ours.hardwareAddress().isEmpty()
              || shown.hardwareAddress().orElse("").startsWith(ours.hardwareAddress().get()))) {
        return false;
      }
    }
    return textOf(OWN_DEVICES)
        .lines()
        .skip(HEADER_LINES)
        .map(line -> line.substring(0, line.indexOf(':')).strip())
        .collect(Collectors.toSet())
        .equals(links.keySet());
  }

  private static Link linkAt(Path device) throws IOException {
    return new Link(
        device.getFileName().toString(),
        Integer.parseInt(textOf(device.resolve("ifindex"))),
        flagsAt(device),
        Optional.of(textOf(device.resolve("address"))).filter(address -> !address.isEmpty()));
  }

  @SuppressWarnings("EnumOrdinal") // The flags are declared in the order of the kernel's bits.
  private static Set<Flag> flagsAt(Path device) throws IOException {
    long bits = Long.decode(textOf(device.resolve("flags")));
    Set<Flag> flags = EnumSet.allOf(Flag.class);
    flags.removeIf(flag -> (bits >> flag.ordinal() & 1) == 0);
    // The kernel keeps these three apart, and two of their files fail on a link that is down.
    if (flags.contains(Flag.UP)) {
      if (List.of("up", "unknown").contains(textOf(device.resolve("operstate")))) {
        flags.add(Flag.RUNNING);
      }
      if (textOf(device.resolve("carrier")).equals("1")) {
        flags.add(Flag.LOWER_UP);
      }
      if (textOf(device.resolve("dormant")).equals("1")) {
        flags.add(Flag.DORMANT);
      }
    }
    return flags;
  }

  private static String textOf(Path file) throws IOException {
    return new String(Files.readAllBytes(file), UTF_8).strip();
  }
}
