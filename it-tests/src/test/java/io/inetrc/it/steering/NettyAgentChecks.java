package io.inetrc.it.steering;

import static io.inetrc.it.steering.Zone.LONG;
import static io.inetrc.it.steering.Zone.NEW;
import static io.inetrc.it.steering.Zone.OLD;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.netty.channel.EventLoop;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.resolver.ResolvedAddressTypes;
import io.netty.resolver.dns.DefaultDnsCache;
import io.netty.resolver.dns.DnsAddressResolverGroup;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.xbill.DNS.Type;

/**
 * Where Netty's settings meet the JVM's and the inetrc's. The machine has a route for IPv6 alone,
 * and the JVM leaves the order of the families to the system.
 */
@SuppressWarnings("deprecation")
final class NettyAgentChecks {
  static final String TERMS =
      """
      {min_ttl, "*.written.test", 600}. {max_ttl, "*.written.test", 600}.
      {order, "two.test", rotate}.
      {host, {127,0,2,2}, ["override.test"]}.
      """;
  private static final String IPV4 = "192.0.2.1";
  private static final String IPV6 = "fd00:0:0:0:0:0:0:1";

  private final Zone zone = new Zone();
  private final EventLoop loop = new NioEventLoopGroup(1).next();

  NettyAgentChecks() {
    zone.dns.set("dual.test", LONG, IPV4, IPV6);
  }

  public void familiesComeInInetAddressesOrder() throws Exception {
    List<InetAddress> jdks = List.of(InetAddress.getAllByName("dual.test"));
    assertThat(jdks).extracting(InetAddress::getHostAddress).containsExactly(IPV6, IPV4);
    assertThat(builder().build().resolveAll("dual.test").get()).isEqualTo(jdks);
    assertThat(firstThroughAGroup(builder())).isEqualTo(IPV6);
  }

  public void chosenAddressTypesWinEvenIfTheyAreNettysDefault() throws Exception {
    DnsNameResolverBuilder chosen =
        builder().resolvedAddressTypes(ResolvedAddressTypes.IPV4_PREFERRED);
    assertThat(chosen.build().resolve("dual.test").get().getHostAddress()).isEqualTo(IPV4);
    assertThat(firstThroughAGroup(chosen)).isEqualTo(IPV4);
  }

  public void writtenTermsWinOverNettysTtls() throws Exception {
    DnsNameResolver resolver = builder().resolveCache(new DefaultDnsCache(0, 0, 0)).build();
    zone.dns.set("db.written.test", 0, OLD);
    resolver.resolve("db.written.test").get();
    zone.dns.set("db.written.test", 0, NEW);
    assertThat(resolver.resolve("db.written.test").get().getHostAddress()).isEqualTo(OLD);
  }

  public void negativeTtlOfNettyHolds() throws Exception {
    DnsNameResolver patient = builder().negativeTtl(LONG).build();
    DnsNameResolver usual = builder().build();
    assertThat(patient.resolve("gone.test").await().isSuccess()).isFalse();
    assertThat(usual.resolve("clock.test").await().isSuccess()).isFalse();
    zone.dns.set("gone.test", LONG, NEW).set("clock.test", LONG, NEW);
    Await.until("a later denial has ended", () -> usual.resolve("clock.test").await().isSuccess());
    assertThat(patient.resolve("gone.test").await().isSuccess()).isFalse();
  }

  public void writtenOrderReachesACacheClassOfTheApplication() throws Exception {
    DnsNameResolver resolver = builder().resolveCache(NettyCacheChecks.ofOwnClass()).build();
    Zone.assertWhoAnswers(() -> resolver.resolve("two.test").get());
  }

  public void clearingNettysCacheCostsInetAddressNothing() throws Exception {
    zone.dns.set("jdk.test", LONG, OLD);
    InetAddress.getAllByName("jdk.test");
    int asked = zone.dns.count("jdk.test", Type.A);
    builder().build().close();
    InetAddress.getAllByName("jdk.test");
    assertThat(zone.dns.count("jdk.test", Type.A)).isEqualTo(asked);
  }

  public void switchedOffOrUnderAuditNettyResolves() throws Exception {
    Path inetrc = Path.of(System.getProperty("inetrc"));
    DnsNameResolver resolver = builder().build();
    zone.dns.set("override.test", LONG, OLD);
    for (String off : List.of("{enabled, false}.", "{audit, true}.")) {
      assertThat(resolver.resolve("override.test").get().getHostAddress()).isEqualTo(NEW);
      resolver.resolveCache().clear();
      Files.writeString(inetrc, TERMS + off);
      Await.until(off, () -> resolver.resolve("override.test").get().getHostAddress().equals(OLD));
      assertThat(resolver.resolveCache().get("override.test", null)).hasSize(1);
      Files.writeString(inetrc, TERMS);
      Await.until("on", () -> resolver.resolve("override.test").get().getHostAddress().equals(NEW));
    }
  }

  private DnsNameResolverBuilder builder() {
    return new DnsNameResolverBuilder(loop).channelType(NioDatagramChannel.class);
  }

  private String firstThroughAGroup(DnsNameResolverBuilder builder) throws Exception {
    InetSocketAddress name = InetSocketAddress.createUnresolved("dual.test", 80);
    return new DnsAddressResolverGroup(builder)
        .getResolver(loop)
        .resolve(name)
        .get()
        .getAddress()
        .getHostAddress();
  }
}
