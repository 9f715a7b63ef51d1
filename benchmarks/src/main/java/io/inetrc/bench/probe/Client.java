package io.inetrc.bench.probe;

import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.resolver.ResolvedAddressTypes;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.xbill.DNS.Address;

/** The call by which an application looks a name up. No lambdas here: start-up is measured. */
public interface Client {
  /** The system property that picks a library in place of {@link InetAddress}. */
  String LIBRARY = "bench.library";

  InetAddress[] lookUp(String name) throws UnknownHostException;

  static Client ofThisJvm() {
    return switch (System.getProperty(LIBRARY, "")) {
      case "dnsjava" -> new Dnsjava();
      case "netty" -> new Netty();
      default -> new Standard();
    };
  }

  /** The JDK, or whatever has hooked it. */
  final class Standard implements Client {
    @Override
    public InetAddress[] lookUp(String name) throws UnknownHostException {
      return InetAddress.getAllByName(name);
    }
  }

  /** Stands in for the start-up of dnsjava's provider on JDK 17, which has no providers. */
  final class Dnsjava implements Client {
    @Override
    public InetAddress[] lookUp(String name) throws UnknownHostException {
      return Address.getAllByName(name);
    }
  }

  /** Netty's resolver as it comes, asking for both families. */
  final class Netty implements Client {
    private final DnsNameResolver resolver =
        new DnsNameResolverBuilder(
                new MultiThreadIoEventLoopGroup(
                        1, new DefaultThreadFactory("netty", true), NioIoHandler.newFactory())
                    .next())
            .datagramChannelType(NioDatagramChannel.class)
            .resolvedAddressTypes(ResolvedAddressTypes.IPV4_PREFERRED)
            .build();

    @Override
    public InetAddress[] lookUp(String name) {
      return resolver.resolveAll(name).syncUninterruptibly().getNow().toArray(new InetAddress[0]);
    }
  }
}
