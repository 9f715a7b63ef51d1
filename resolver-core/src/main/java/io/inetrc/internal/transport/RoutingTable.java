package io.inetrc.internal.transport;

import io.inetrc.Family;
import io.inetrc.internal.address.IpAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.channels.DatagramChannel;
import java.util.Collections;

/** Asks the kernel what the machine can reach. When it cannot be asked, the answer is yes. */
final class RoutingTable {
  private static final int DISCARD_PORT = 9;

  private RoutingTable() {}

  static boolean hasRoute(IpAddress address) {
    try (DatagramChannel channel = UdpLink.open(address.family())) {
      channel.configureBlocking(false);
      return hasRoute(channel, address.toInetAddress(null));
    } catch (UnsupportedOperationException noIpv6) {
      return false;
    } catch (IOException noDescriptor) {
      return true;
    }
  }

  // As in glibc: connecting a UDP socket picks a route and a source, and sends nothing.
  private static boolean hasRoute(DatagramChannel channel, InetAddress target) {
    // For the wildcard the JDK would look up the machine's own name.
    if (target.isAnyLocalAddress()) {
      return true;
    }
    try {
      channel.connect(new InetSocketAddress(target, DISCARD_PORT));
      InetAddress source = ((InetSocketAddress) channel.getLocalAddress()).getAddress();
      return reachesOut(source) || !reachesOut(target);
    } catch (IOException noRoute) {
      return false;
    }
  }

  static boolean hasAddress(Family family) {
    try {
      for (NetworkInterface each : Collections.list(NetworkInterface.getNetworkInterfaces())) {
        for (InetAddress address : Collections.list(each.getInetAddresses())) {
          if (IpAddress.of(address).family() == family && reachesOut(address)) {
            return true;
          }
        }
      }
      return false;
    } catch (SocketException unknown) {
      return true;
    }
  }

  private static boolean reachesOut(InetAddress address) {
    return !address.isLoopbackAddress() && !address.isLinkLocalAddress();
  }
}
