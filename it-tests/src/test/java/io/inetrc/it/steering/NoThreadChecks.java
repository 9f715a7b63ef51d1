package io.inetrc.it.steering;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Gate;
import io.inetrc.testkit.Query;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import io.netty.util.concurrent.Future;
import java.net.InetAddress;
import java.security.Permission;

/** A process at its limit of threads, for which a security manager stands in. */
@SuppressWarnings({"deprecation", "removal"})
final class NoThreadChecks {
  private final Zone zone = new Zone();

  private static final class NoMoreThreads extends SecurityManager {
    @Override
    public void checkPermission(Permission permission) {}

    @Override
    public void checkAccess(ThreadGroup group) {
      if (group.getParent() == null) {
        throw new OutOfMemoryError("unable to create native thread");
      }
    }
  }

  /** The second needs a thread for its query, so it is left to Netty. */
  public void nettyStillGetsItsAnswers() throws Exception {
    Gate gate = new Gate();
    zone.dns.set("next.test", Zone.LONG, Zone.NEW).on(Query.any(), Behaviour.hold(gate));
    DnsNameResolver resolver =
        new DnsNameResolverBuilder(new NioEventLoopGroup(1).next())
            .channelType(NioDatagramChannel.class)
            .build();
    Future<InetAddress> underWay = resolver.resolve("two.test");
    gate.awaitHeld(1);
    System.setSecurityManager(new NoMoreThreads());
    Future<InetAddress> next = resolver.resolve("next.test");
    gate.open();
    assertThat(underWay.get(60, SECONDS).getHostAddress()).isEqualTo(Zone.OLD);
    assertThat(next.get(60, SECONDS).getHostAddress()).isEqualTo(Zone.NEW);
  }
}
