package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Denied;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.Hosts;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code file} method. As for glibc, ::1 and mapped addresses count where IPv4 is wanted. */
final class HostsMethod {
  static final Denied UNLISTED = new Denied(Reason.NO_SUCH_NAME, "", Outcome.NO_TTL);

  private static final int MAPPED_PREFIX = 12;
  private static final IpAddress LOOPBACK = new IpAddress(new byte[] {127, 0, 0, 1}, "");
  private static final IpAddress LOOPBACK6 =
      new IpAddress(new byte[] {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}, "");

  private final Hosts hosts;

  HostsMethod(Hosts hosts) {
    this.hosts = hosts;
  }

  static IpAddress loopback(Family family) {
    return family == Family.INET ? LOOPBACK : LOOPBACK6;
  }

  Outcome addresses(String name, List<Family> families, Trace trace) {
    return addressesIn(hosts.find(name), families, trace);
  }

  /** Asks only what the inetrc itself declares. */
  Outcome declaredAddresses(String name, List<Family> families, Trace trace) {
    return addressesIn(hosts.declared(name), families, trace);
  }

  Outcome name(IpAddress address, Trace trace) {
    Hosts.Match match = hosts.reverse(address);
    if (match == null && address.family() == Family.INET) {
      match = hosts.reverse(mapped(address.bytes()));
    }
    if (match == null) {
      return UNLISTED;
    }
    trace.hostsEntry(match);
    return new Found(List.of(), match.canonicalName(), match.aliases(), Outcome.NO_TTL);
  }

  private static Outcome addressesIn(
      Hosts.@Nullable Match match, List<Family> families, Trace trace) {
    if (match == null) {
      return UNLISTED;
    }
    List<IpAddress> wanted = new ArrayList<>();
    for (IpAddress listed : match.addresses()) {
      IpAddress address = families.contains(Family.INET6) ? listed : asIpv4(listed);
      if (families.contains(address.family()) && isUsable(address)) {
        wanted.add(address);
      }
    }
    if (wanted.isEmpty()) {
      return new Denied(Reason.NO_ADDRESS, match.origin(), Outcome.NO_TTL);
    }
    trace.hostsEntry(match);
    return new Found(wanted, match.canonicalName(), match.aliases(), Outcome.NO_TTL);
  }

  /** Returns the address itself if it has no IPv4 form. */
  private static IpAddress asIpv4(IpAddress address) {
    byte[] bytes = address.bytes();
    byte[] tail = Arrays.copyOfRange(bytes, bytes.length - 4, bytes.length);
    if (address.equals(mapped(tail))) {
      return new IpAddress(tail, "");
    }
    return address.equals(LOOPBACK6) ? LOOPBACK : address;
  }

  private static IpAddress mapped(byte[] ipv4) {
    byte[] bytes = new byte[16];
    Arrays.fill(bytes, MAPPED_PREFIX - 2, MAPPED_PREFIX, (byte) 0xff);
    System.arraycopy(ipv4, 0, bytes, MAPPED_PREFIX, ipv4.length);
    return new IpAddress(bytes, "");
  }

  private static boolean isUsable(IpAddress address) {
    try {
      address.toInetAddress(null);
      return true;
    } catch (UnknownHostException zoneOfAnotherMachine) {
      return false;
    }
  }
}
