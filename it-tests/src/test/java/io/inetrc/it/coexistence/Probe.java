package io.inetrc.it.coexistence;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Prints how many addresses come first: through Netty, InetAddress, and after a refusal. */
@SuppressWarnings({"deprecation", "AddressSelection"})
public final class Probe {
  private Probe() {}

  public static void main(String[] arguments) throws Exception {
    EventLoopGroup group = new NioEventLoopGroup(1);
    try (DnsNameResolver resolver =
        new DnsNameResolverBuilder(group.next()).channelType(NioDatagramChannel.class).build()) {
      System.out.println("netty " + firsts(() -> resolver.resolve("web.test").get()));
      System.out.println("jdk " + firsts(() -> InetAddress.getByName("web.test")));
      new Socket("web.test", 1).close();
    } catch (ConnectException expected) {
      System.out.println("refused " + firsts(() -> InetAddress.getByName("web.test")));
    } finally {
      group.shutdownGracefully(0, 0, TimeUnit.SECONDS).await();
    }
  }

  private static int firsts(Callable<InetAddress> lookup) throws Exception {
    Set<InetAddress> firsts = new HashSet<>();
    for (int i = 0; i < 200; i++) {
      firsts.add(lookup.call());
    }
    return firsts.size();
  }
}
