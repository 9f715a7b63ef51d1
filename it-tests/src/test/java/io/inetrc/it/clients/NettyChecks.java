package io.inetrc.it.clients;

import static io.inetrc.it.clients.Site.FIVE;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Gate;
import io.inetrc.testkit.Query;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.handler.codec.dns.DefaultDnsOptEcsRecord;
import io.netty.handler.codec.dns.DefaultDnsQuestion;
import io.netty.handler.codec.dns.DnsRecord;
import io.netty.handler.codec.dns.DnsRecordType;
import io.netty.resolver.AddressResolver;
import io.netty.resolver.ResolvedAddressTypes;
import io.netty.resolver.dns.DnsAddressResolverGroup;
import io.netty.resolver.dns.DnsErrorCauseException;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import io.netty.resolver.dns.SingletonDnsServerAddressStreamProvider;
import io.netty.util.concurrent.Future;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Name;
import org.xbill.DNS.SRVRecord;

/** Netty's DNS resolver under the agent. Uses only what 4.1 and 4.2 have in common. */
@SuppressWarnings({"deprecation", "FutureReturnValueIgnored"})
final class NettyChecks {
  static final String TERMS =
      """
      {order, "*.rotated.test", rotate}.
      {host, {127,0,8,1}, ["pinned.test", "short", "pinned.localhost"]}.
      """;
  private static final String OURS = "127.0.2.1";
  private static final String NETTYS = "127.0.3.1";
  private static final String IPV6 = "fd00:0:0:0:0:0:0:1";

  private final Site site = new Site();
  private final EventLoopGroup group = new NioEventLoopGroup(1);
  private final EventLoop loop = group.next();
  private final DnsNameResolver resolver = builder().build();

  NettyChecks() throws IOException {}

  public void answersInTheAgentsOrderUnderTheNameAsSpelled() throws Exception {
    site.agents.set("web.rotated.test", 60, FIVE);
    List<InetAddress> firsts = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      firsts.add(resolver.resolve("Web.Rotated.test").get());
      // Only the cache still knows the five.
      site.agents.remove("web.rotated.test");
    }
    assertThat(Site.text(firsts)).containsExactlyInAnyOrder(FIVE);
    assertThat(firsts).extracting(InetAddress::getHostName).containsOnly("Web.Rotated.test");
    assertThat(all(resolver, "web.rotated.test")).containsExactlyInAnyOrder(FIVE);
    assertThat(site.system.count("web.rotated.test", 1)).isZero();
  }

  public void hostTermsWinOverTheHostsFile() throws Exception {
    assertThat(all(resolver, "pinned.test")).containsExactly("127.0.8.1");
    assertThat(all(resolver, "in-hosts.test")).containsExactly("127.0.9.1");
  }

  public void hitIsCompleteOnReturn() throws Exception {
    assertThat(all(resolver, known("hit.test"))).containsExactly(OURS);
    assertThat(loop.submit(() -> resolver.resolve("hit.test").isSuccess()).get()).isTrue();
  }

  public void missLeavesTheLoopFreeAndGivesEachCallerAnOrder() throws Exception {
    Gate gate = new Gate();
    site.agents.set("slow.rotated.test", 60, FIVE);
    site.agents.on(Query.named("slow.rotated.test"), Behaviour.hold(gate));
    AddressResolver<InetSocketAddress> shared =
        new DnsAddressResolverGroup(builder()).getResolver(loop);
    List<Future<InetSocketAddress>> waiting = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      InetSocketAddress name = InetSocketAddress.createUnresolved("slow.rotated.test", 80);
      waiting.add(loop.submit(() -> shared.resolve(name)).get());
    }
    gate.awaitHeld(1);
    assertThat(loop.submit(() -> waiting.stream().anyMatch(Future::isDone)).get()).isFalse();
    gate.open();
    List<InetAddress> firsts = new ArrayList<>();
    for (Future<InetSocketAddress> answer : waiting) {
      firsts.add(answer.get().getAddress());
    }
    assertThat(Site.text(firsts)).containsExactlyInAnyOrder(FIVE);
  }

  public void failureIsTheJdksOwnException() throws Exception {
    site.system.set("missing.test", 60, NETTYS);
    assertThat(resolver.resolve("missing.test").await().cause())
        .isExactlyInstanceOf(UnknownHostException.class)
        .hasMessageContainingAll("'missing.test'", "[no such name")
        .hasCauseInstanceOf(DnsErrorCauseException.class);
  }

  public void respectsAddressTypes() throws Exception {
    site.agents.set("dual.test", 60, OURS, IPV6);
    assertThat(dual(ResolvedAddressTypes.IPV4_ONLY)).containsExactly(OURS);
    assertThat(dual(ResolvedAddressTypes.IPV6_ONLY)).containsExactly(IPV6);
    assertThat(dual(ResolvedAddressTypes.IPV4_PREFERRED)).containsExactly(OURS, IPV6);
    assertThat(dual(ResolvedAddressTypes.IPV6_PREFERRED)).containsExactly(IPV6, OURS);
  }

  public void ownServersStay() throws Exception {
    try (DnsServer own = DnsServer.start().set(known("own.test"), 60, "127.0.4.1")) {
      DnsNameResolver configured =
          builder()
              .nameServerProvider(new SingletonDnsServerAddressStreamProvider(own.address()))
              .build();
      assertThat(all(configured, "own.test")).containsExactly("127.0.4.1");
    }
  }

  public void ownSearchDomainsStay() throws Exception {
    known("db.corp.test");
    known("db.team.test");
    known("db.eu.team.test");
    DnsNameResolver configured = builder().searchDomains(List.of("team.test")).ndots(1).build();
    assertThat(all(resolver, "db")).containsExactly(OURS);
    assertThat(all(configured, "db")).containsExactly(NETTYS);
    assertThat(all(configured, "db.eu")).containsExactly(NETTYS);
    assertThat(configured.resolve("db.team.test").get()).hasToString("db.team.test/" + OURS);
    assertThat(all(configured, "short")).containsExactly("127.0.8.1");
    assertThat(all(configured, known("in-hosts.test"))).containsExactly("127.0.9.1");
  }

  public void ownHostsEntriesStay() throws Exception {
    InetAddress entry = InetAddress.getByName("127.0.5.1");
    DnsNameResolver configured =
        builder()
            .hostsFileEntriesResolver((name, types) -> name.equals("mine.test") ? entry : null)
            .build();
    assertThat(all(configured, known("mine.test"))).containsExactly("127.0.5.1");
    assertThat(all(configured, known("other.test"))).containsExactly(OURS);
  }

  public void whatOnlyNettyUnderstandsStaysWithIt() throws Exception {
    assertThat(resolver.resolve("127.1.2.3").getNow()).hasToString("/127.1.2.3");
    assertThat(all(resolver, "[fd00::1]")).containsExactly(IPV6);
    assertThat(all(resolver, "")).containsExactly("127.0.0.1");
    assertThat(all(resolver, known("app.localhost"))).containsExactly("127.0.0.1");
    assertThat(all(resolver, "pinned.localhost")).containsExactly("127.0.8.1");
    known("xn--bcher-kva.test");
    assertThat(all(resolver, "bücher.test")).containsExactly(NETTYS);
    List<DnsRecord> subnet = List.of(new DefaultDnsOptEcsRecord(1232, 24, new byte[4]));
    DnsNameResolver plain = builder().optResourceEnabled(false).build();
    assertThat(Site.text(plain.resolveAll(known("ecs.test"), subnet).get())).containsOnly(NETTYS);
  }

  public void otherRecordTypesAreLeftAlone() throws Exception {
    Name name = Name.fromString("_db._tcp.test.");
    site.system.add(new SRVRecord(name, DClass.IN, 60, 1, 1, 5432, Name.fromString("db.test.")));
    assertThat(
            resolver.resolveAll(new DefaultDnsQuestion("_db._tcp.test.", DnsRecordType.SRV)).get())
        .extracting(DnsRecord::type)
        .containsExactly(DnsRecordType.SRV);
  }

  public void termSwitchesOffAndOnAgain() throws Exception {
    site.edit("{netty, false}.");
    assertThat(all(resolver, known("switched.test"))).containsExactly(NETTYS);
    site.edit("");
    assertThat(all(resolver, "switched.test")).containsExactly(OURS);
  }

  private DnsNameResolverBuilder builder() {
    return new DnsNameResolverBuilder(loop).channelType(NioDatagramChannel.class);
  }

  private String known(String name) {
    site.agents.set(name, 60, OURS);
    site.system.set(name, 60, NETTYS);
    return name;
  }

  private List<String> dual(ResolvedAddressTypes types) throws Exception {
    return all(builder().resolvedAddressTypes(types).build(), "dual.test");
  }

  private static List<String> all(DnsNameResolver resolver, String name) throws Exception {
    return Site.text(resolver.resolveAll(name).get());
  }
}
