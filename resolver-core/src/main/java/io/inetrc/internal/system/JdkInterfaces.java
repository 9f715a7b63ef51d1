package io.inetrc.internal.system;

import io.inetrc.InterfaceEntry;
import io.inetrc.InterfaceEntry.Flag;
import io.inetrc.internal.address.IpAddress;
import java.net.InterfaceAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The interfaces as {@link NetworkInterface} knows them: few flags and no destinations. */
final class JdkInterfaces {
  private JdkInterfaces() {}

  /** Lists them, with {@code betterKnown} links, by name, replacing or adding to the JDK's. */
  static List<InterfaceEntry> list(Map<String, Link> betterKnown) throws SocketException {
    List<InterfaceEntry> entries = new ArrayList<>();
    betterKnown.values().forEach(link -> entries.add(link.entry()));
    for (NetworkInterface device : devices()) {
      Link link = betterKnown.get(device.getName());
      if (link == null) {
        link = linkOf(device);
        entries.add(link.entry());
      }
      for (InterfaceAddress address : primaryFirst(device)) {
        entries.add(
            link.entry(
                labelOf(address, device),
                IpAddress.of(address.getAddress()),
                address.getNetworkPrefixLength(),
                Optional.ofNullable(address.getBroadcast())
                    .filter(broadcast -> !broadcast.isAnyLocalAddress())
                    .map(IpAddress::of),
                Optional.empty()));
      }
    }
    return entries;
  }

  static List<NetworkInterface> devices() throws SocketException {
    try {
      return Collections.list(NetworkInterface.getNetworkInterfaces());
    } catch (SocketException e) {
      // The JDK's way of saying that no interface has an address.
      if ("No network interfaces configured".equals(e.getMessage())) {
        return List.of();
      }
      throw e;
    }
  }

  static Link linkOf(NetworkInterface device) throws SocketException {
    Set<Flag> flags = EnumSet.noneOf(Flag.class);
    if (device.isUp()) {
      flags.addAll(List.of(Flag.UP, Flag.RUNNING));
    }
    if (device.getInterfaceAddresses().stream().anyMatch(each -> each.getBroadcast() != null)) {
      flags.add(Flag.BROADCAST);
    }
    if (device.isLoopback()) {
      flags.add(Flag.LOOPBACK);
    }
    if (device.isPointToPoint()) {
      flags.add(Flag.POINTOPOINT);
    }
    if (device.supportsMulticast()) {
      flags.add(Flag.MULTICAST);
    }
    Optional<String> hardwareAddress =
        Optional.ofNullable(device.getHardwareAddress()).map(HexFormat.ofDelimiter(":")::formatHex);
    return new Link(device.getName(), device.getIndex(), flags, hardwareAddress);
  }

  /** Except on Windows, the JDK reverses the system's order. */
  private static List<InterfaceAddress> primaryFirst(NetworkInterface device) {
    List<InterfaceAddress> addresses = new ArrayList<>(device.getInterfaceAddresses());
    if (!System.getProperty("os.name").startsWith("Windows")) {
      Collections.reverse(addresses);
    }
    return addresses;
  }

  private static String labelOf(InterfaceAddress address, NetworkInterface device) {
    return device
        .subInterfaces()
        .filter(alias -> alias.getInterfaceAddresses().contains(address))
        .findFirst()
        .orElse(device)
        .getName();
  }
}
