package io.inetrc.internal.api;

import io.inetrc.AddressInfo;
import io.inetrc.AddressInfo.SocketType;
import io.inetrc.LookupException;
import io.inetrc.LookupException.Reason;
import io.inetrc.Protocol;
import io.inetrc.Resolver;
import io.inetrc.internal.system.ServiceTable;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** getaddrinfo, with the socket types that glibc gives when it has no hints. */
final class AddressInfos {
  private static final Pattern PORT = Pattern.compile("\\d{1,5}");

  private record Transport(SocketType type, Protocol protocol, int port) {}

  private final Resolver resolver;
  private final ServiceTable services;

  AddressInfos(Resolver resolver, ServiceTable services) {
    this.resolver = resolver;
    this.services = services;
  }

  List<AddressInfo> find(@Nullable String host, @Nullable String service) throws LookupException {
    if (host == null && service == null) {
      throw new IllegalArgumentException("a host or a service is needed");
    }
    List<Transport> transports = transports(service == null ? "0" : service);
    List<AddressInfo> infos = new ArrayList<>();
    for (InetAddress address : host == null ? loopbacks() : resolver.addresses(host)) {
      for (Transport transport : transports) {
        infos.add(
            new AddressInfo(
                Literals.familyOf(address),
                transport.type(),
                transport.protocol(),
                new InetSocketAddress(address, transport.port())));
      }
    }
    return List.copyOf(infos);
  }

  private List<InetAddress> loopbacks() throws LookupException {
    return List.of(resolver.addresses("127.0.0.1").get(0), resolver.addresses("::1").get(0));
  }

  private List<Transport> transports(String service) throws LookupException {
    if (PORT.matcher(service).matches() && Integer.parseInt(service) <= ServiceTable.MAX_PORT) {
      int port = Integer.parseInt(service);
      return List.of(
          new Transport(SocketType.STREAM, Protocol.TCP, port),
          new Transport(SocketType.DGRAM, Protocol.UDP, port),
          new Transport(SocketType.RAW, Protocol.IP, port));
    }
    List<Transport> listed = new ArrayList<>();
    addIfListed(service, SocketType.STREAM, Protocol.TCP, listed);
    addIfListed(service, SocketType.DGRAM, Protocol.UDP, listed);
    addIfListed(service, SocketType.STREAM, Protocol.SCTP, listed);
    addIfListed(service, SocketType.SEQPACKET, Protocol.SCTP, listed);
    if (listed.isEmpty()) {
      throw Failures.of(
          service, Reason.NO_SUCH_SERVICE, "not in the services file, nor a port up to 65535");
    }
    return listed;
  }

  private void addIfListed(String service, SocketType type, Protocol protocol, List<Transport> to) {
    services.port(service, protocol).ifPresent(port -> to.add(new Transport(type, protocol, port)));
  }
}
