package io.inetrc.internal.api;

import io.inetrc.LookupException;
import io.inetrc.LookupException.Reason;
import io.inetrc.NameInfo;
import io.inetrc.NameInfo.Flag;
import io.inetrc.Protocol;
import io.inetrc.Resolver;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.Hosts;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.support.Printable;
import io.inetrc.internal.system.ServiceTable;
import java.net.IDN;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Supplier;

/** getnameinfo, as glibc does it. */
final class NameInfos {
  private final Resolver resolver;
  private final ServiceTable services;
  private final Supplier<String> ownDomain;

  NameInfos(Resolver resolver, ServiceTable services, Supplier<String> ownDomain) {
    this.resolver = resolver;
    this.services = services;
    this.ownDomain = ownDomain;
  }

  NameInfo find(InetSocketAddress socket, List<Flag> flags) throws LookupException {
    if (socket.isUnresolved()) {
      throw new IllegalArgumentException(Printable.of(socket + " has no address"));
    }
    return new NameInfo(host(socket.getAddress(), flags), service(socket.getPort(), flags));
  }

  private String host(InetAddress address, List<Flag> flags) throws LookupException {
    String numeric = IpAddress.of(address).toString();
    if (flags.contains(Flag.NUMERICHOST)) {
      if (flags.contains(Flag.NAMEREQD)) {
        throw Failures.of(numeric, Reason.NO_SUCH_NAME, "NAMEREQD together with NUMERICHOST");
      }
      return numeric;
    }
    String name;
    try {
      name = resolver.reverse(address).canonicalName();
    } catch (LookupException e) {
      boolean hasNone = e.reason() == Reason.NO_SUCH_NAME || e.reason() == Reason.NO_ADDRESS;
      if (hasNone && !flags.contains(Flag.NAMEREQD)) {
        return numeric;
      }
      throw e;
    }
    if (flags.contains(Flag.NOFQDN)) {
      name = withoutSuffix(name, "." + ownDomain.get());
    }
    return flags.contains(Flag.IDN) ? IDN.toUnicode(name, IDN.ALLOW_UNASSIGNED) : name;
  }

  private String service(int port, List<Flag> flags) {
    String numeric = Integer.toString(port);
    Protocol protocol = flags.contains(Flag.DGRAM) ? Protocol.UDP : Protocol.TCP;
    return flags.contains(Flag.NUMERICSERV)
        ? numeric
        : services.name(port, protocol).orElse(numeric);
  }

  /** That of the machine's name, else of its hosts line, else the first search domain. */
  static String domainOf(String own, Settings settings) {
    Hosts.Match listed = own.contains(".") ? null : settings.hosts().find(own);
    String full = listed == null ? own : listed.canonicalName();
    return full.contains(".")
        ? full.substring(full.indexOf('.') + 1)
        : settings.dns().search().stream().findFirst().orElse("");
  }

  private static String withoutSuffix(String name, String suffix) {
    int start = name.length() - suffix.length();
    return start > 0 && name.regionMatches(true, start, suffix, 0, suffix.length())
        ? name.substring(0, start)
        : name;
  }
}
