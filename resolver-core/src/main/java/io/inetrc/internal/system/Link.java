package io.inetrc.internal.system;

import io.inetrc.InterfaceEntry;
import io.inetrc.InterfaceEntry.Flag;
import io.inetrc.internal.address.IpAddress;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.Set;

/** One interface, from whichever source; it makes the entries for itself and its addresses. */
record Link(String name, int index, Set<Flag> flags, Optional<String> hardwareAddress) {

  InterfaceEntry entry() {
    Optional<InetAddress> none = Optional.empty();
    return new InterfaceEntry(name, index, flags, none, none, none, none, hardwareAddress);
  }

  InterfaceEntry entry(
      String label,
      IpAddress address,
      int prefixLength,
      Optional<IpAddress> broadcast,
      Optional<IpAddress> destination) {
    return new InterfaceEntry(
        label,
        index,
        flags,
        Optional.of(onThisLink(address)),
        Optional.of(inJdkForm(netmask(address.bytes().length, prefixLength), "")),
        broadcast.map(this::onThisLink),
        destination.map(this::onThisLink),
        hardwareAddress);
  }

  private InetAddress onThisLink(IpAddress address) {
    InetAddress unscoped = inJdkForm(address.bytes(), "");
    return unscoped instanceof Inet6Address && unscoped.isLinkLocalAddress()
        ? inJdkForm(address.bytes(), Integer.toString(index))
        : unscoped;
  }

  private static byte[] netmask(int length, int prefixLength) {
    byte[] mask = new byte[length];
    for (int bit = 0; bit < Math.min(prefixLength, 8 * length); bit++) {
      mask[bit / 8] |= (byte) (0x80 >> (bit % 8));
    }
    return mask;
  }

  private static InetAddress inJdkForm(byte[] bytes, String numericZone) {
    try {
      return new IpAddress(bytes, numericZone).toInetAddress(null);
    } catch (UnknownHostException e) {
      throw new IllegalStateException("only a named zone can be unknown", e);
    }
  }
}
