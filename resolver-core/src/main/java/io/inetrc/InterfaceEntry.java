package io.inetrc;

import java.net.Inet4Address;
import java.net.InetAddress;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * One address of a network interface, or the interface itself (a <em>link</em> entry, which has no
 * address, netmask, broadcast or destination).
 *
 * @param name the interface's name, or the address's label such as {@code eth0:1}
 * @param index the interface's number
 * @param flags the interface's state, in the order of {@link Flag}
 * @param address the IP address; a link-local IPv6 one has {@code index} as its scope
 * @param netmask the address's netmask
 * @param broadcast the IPv4 broadcast address, if one is set
 * @param destination the other end of a point-to-point address
 * @param hardwareAddress the interface's link-layer address, such as {@code 02:42:ac:11:00:02}
 */
public record InterfaceEntry(
    String name,
    int index,
    Set<Flag> flags,
    Optional<InetAddress> address,
    Optional<InetAddress> netmask,
    Optional<InetAddress> broadcast,
    Optional<InetAddress> destination,
    Optional<String> hardwareAddress) {

  /**
   * The {@code IFF_} flags of netdevice(7). Systems other than Linux report only {@link #UP},
   * {@link #BROADCAST}, {@link #LOOPBACK}, {@link #POINTOPOINT}, {@link #RUNNING} and {@link
   * #MULTICAST}.
   */
  public enum Flag {
    /** Switched on. */
    UP,
    /** Can broadcast. */
    BROADCAST,
    /** The driver's debugging is on. */
    DEBUG,
    /** A loopback interface. */
    LOOPBACK,
    /** A point-to-point link. */
    POINTOPOINT,
    /** Avoids trailer encapsulation. */
    NOTRAILERS,
    /** Switched on and able to carry packets. */
    RUNNING,
    /** Uses no ARP. */
    NOARP,
    /** Receives all packets. */
    PROMISC,
    /** Receives all multicast packets. */
    ALLMULTI,
    /** Leads a load-balancing bundle. */
    MASTER,
    /** Belongs to a load-balancing bundle. */
    SLAVE,
    /** Can multicast. */
    MULTICAST,
    /** Can select its media type. */
    PORTSEL,
    /** Selects its media type by itself. */
    AUTOMEDIA,
    /** Loses its addresses when it goes down. */
    DYNAMIC,
    /** The driver sees a carrier. */
    LOWER_UP,
    /** The driver waits for an outside event. */
    DORMANT,
    /** Echoes the packets it sends. */
    ECHO
  }

  /** Copies the flags. */
  public InterfaceEntry {
    Set<Flag> ordered = EnumSet.noneOf(Flag.class);
    ordered.addAll(flags);
    flags = Collections.unmodifiableSet(ordered);
  }

  /** Returns the address's family; empty for a link entry. */
  public Optional<Family> family() {
    return address.map(ip -> ip instanceof Inet4Address ? Family.INET : Family.INET6);
  }

  /** Returns the number of bits set in the netmask; empty for a link entry. */
  public OptionalInt prefixLength() {
    return netmask.stream()
        .mapToInt(mask -> BitSet.valueOf(mask.getAddress()).cardinality())
        .findFirst();
  }
}
