package io.inetrc.it.steering;

import static io.inetrc.it.steering.Zone.LONG;
import static io.inetrc.it.steering.Zone.NEW;
import static io.inetrc.it.steering.Zone.OLD;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Datagram;
import io.inetrc.testkit.Query;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.resolver.ResolvedAddressTypes;
import io.netty.resolver.dns.DefaultDnsCache;
import io.netty.resolver.dns.DnsCache;
import io.netty.resolver.dns.DnsErrorCauseException;
import io.netty.resolver.dns.DnsNameResolver;
import io.netty.resolver.dns.DnsNameResolverBuilder;
import io.netty.resolver.dns.DnsNameResolverTimeoutException;
import io.netty.resolver.dns.NoopDnsCache;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.stream.IntStream;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Section;

/** What an application tells Netty about caching, and what it reads from Netty's failures. */
@SuppressWarnings({"deprecation", "AddressSelection"})
final class NettyCacheChecks {
  private final Zone zone = new Zone();
  private final EventLoopGroup group = new NioEventLoopGroup(1);
  private final EventLoop loop = group.next();
  private final DnsNameResolver usual = builder().build();

  public void answersAreCachedByDefault() throws Exception {
    Zone.assertWhoAnswers(() -> usual.resolve("two.test").get());
    assertThat(afterAMove(usual, "kept.test", LONG)).isEqualTo(OLD);
  }

  public void denialIsNotKeptByDefault() throws Exception {
    failure(usual, "pod.test");
    zone.dns.set("pod.test", LONG, NEW);
    Await.until("the pod is found", () -> usual.resolve("pod.test").await().isSuccess());
  }

  public void denialOfAnInetAddressLookupIsNotKeptEither() throws Exception {
    try {
      InetAddress.getByName("shared.test");
    } catch (UnknownHostException expected) {
      zone.dns.set("shared.test", LONG, NEW);
    }
    Await.until("the pod is found", () -> usual.resolve("shared.test").await().isSuccess());
  }

  public void maximumTtlHolds() throws Exception {
    DnsNameResolver capped = builder().ttl(0, 1).build();
    afterAMove(capped, "capped.test", LONG);
    Await.until("the move is seen", () -> address(capped, "capped.test").equals(NEW));
  }

  public void minimumTtlHolds() throws Exception {
    assertThat(afterAMove(builder().ttl(LONG, LONG).build(), "floor.test", 0)).isEqualTo(OLD);
  }

  public void noopCacheAsksEveryTime() throws Exception {
    DnsNameResolver uncached = builder().resolveCache(NoopDnsCache.INSTANCE).build();
    assertThat(afterAMove(uncached, "noop.test", LONG)).isEqualTo(NEW);
    failure(uncached, "noop-pod.test");
    zone.dns.set("noop-pod.test", LONG, NEW);
    assertThat(address(uncached, "noop-pod.test")).isEqualTo(NEW);
  }

  public void clearingTheCacheGivesOneFreshAnswer() throws Exception {
    DnsNameResolver resolver = builder().build();
    assertThat(afterAMove(resolver, "cleared.test", LONG)).isEqualTo(OLD);
    resolver.resolveCache().clear();
    assertThat(address(resolver, "cleared.test")).isEqualTo(NEW);
    assertThat(address(resolver, "cleared.test")).isEqualTo(NEW);
    zone.dns.set("cleared.test", LONG, OLD);
    assertThat(address(resolver, "cleared.test")).isEqualTo(NEW);
  }

  public void clearingOneNameLeavesTheOthers() throws Exception {
    DnsNameResolver resolver = builder().build();
    afterAMove(resolver, "one.test", LONG);
    afterAMove(resolver, "other.test", LONG);
    resolver.resolveCache().clear("one.test");
    assertThat(address(resolver, "one.test")).isEqualTo(NEW);
    assertThat(address(resolver, "other.test")).isEqualTo(OLD);
  }

  public void failuresHaveNettysWordsAndCauses() throws Exception {
    zone.dns.set("empty.test", LONG);
    zone.dns.on(Query.named("broken.test"), Behaviour.rcode(Rcode.SERVFAIL));
    zone.dns.on(Query.named("refused.test"), Behaviour.rcode(Rcode.REFUSED));
    assertThat(code(failure(usual, "missing.test"))).isEqualTo(Rcode.NXDOMAIN);
    assertThat(code(failure(usual, "broken.test"))).isEqualTo(Rcode.SERVFAIL);
    assertThat(failure(usual, "empty.test")).hasNoCause();
    assertThat(failure(usual, "refused.test")).hasNoCause();
  }

  public void silentOrAbsentServerIsATimeout() throws Exception {
    zone.dns.on(Query.named("silent.test"), Behaviour.drop());
    Throwable silent = failure(usual, "silent.test");
    assertThat(DnsNameResolver.isTimeoutError(silent)).isTrue();
    DnsNameResolverTimeoutException cause = (DnsNameResolverTimeoutException) silent.getCause();
    assertThat(cause.remoteAddress()).isEqualTo(zone.dns.address());
    assertThat(cause.question().name()).isEqualTo("silent.test.");
    zone.dns.stop();
    try {
      assertThat(DnsNameResolver.isTimeoutError(failure(usual, "absent.test"))).isTrue();
    } finally {
      zone.dns.restart();
    }
  }

  public void longAnswerComesTruncatedWhileTcpIsSilent() throws Exception {
    String[] hundred = IntStream.range(0, 100).mapToObj(i -> "127.0.6." + i).toArray(String[]::new);
    zone.dns.set("many.test", LONG, hundred);
    zone.dns.on(
        Query.named("many.test"),
        exchange -> exchange.send(Datagram.of(cutToForty(exchange.normalReply()))));
    zone.dns.on(Query.named("many.test").and(Query::tcp), Behaviour.drop());
    assertThat(usual.resolveAll("many.test").get())
        .extracting(InetAddress::getHostAddress)
        .isNotEmpty()
        .isSubsetOf(hundred);
  }

  static DnsCache ofOwnClass() {
    DnsCache inner = new DefaultDnsCache();
    return (DnsCache)
        Proxy.newProxyInstance(
            DnsCache.class.getClassLoader(),
            new Class<?>[] {DnsCache.class},
            (proxy, method, arguments) -> method.invoke(inner, arguments));
  }

  public void ownCacheClassIsUsed() throws Exception {
    DnsCache own = ofOwnClass();
    DnsNameResolver resolver = builder().resolveCache(own).build();
    assertThat(afterAMove(resolver, "own.test", LONG)).isEqualTo(OLD);
    assertThat(own.get("own.test", null)).hasSize(1);
  }

  private static byte[] cutToForty(Message reply) {
    List.copyOf(reply.getSection(Section.ANSWER)).stream()
        .skip(40)
        .forEach(record -> reply.removeRecord(record, Section.ANSWER));
    reply.getHeader().setFlag(Flags.TC);
    return reply.toWire();
  }

  private DnsNameResolverBuilder builder() {
    return new DnsNameResolverBuilder(loop)
        .channelType(NioDatagramChannel.class)
        .resolvedAddressTypes(ResolvedAddressTypes.IPV4_ONLY);
  }

  private String afterAMove(DnsNameResolver resolver, String name, int ttl) throws Exception {
    zone.dns.set(name, ttl, OLD);
    assertThat(address(resolver, name)).isEqualTo(OLD);
    zone.dns.set(name, ttl, NEW);
    return address(resolver, name);
  }

  private static String address(DnsNameResolver resolver, String name) throws Exception {
    return resolver.resolve(name).get().getHostAddress();
  }

  private static Throwable failure(DnsNameResolver resolver, String name) throws Exception {
    Throwable failure = resolver.resolve(name).await().cause();
    assertThat(failure)
        .isInstanceOf(UnknownHostException.class)
        .hasMessageStartingWith("Failed to resolve '" + name + "' [A(1)]");
    return failure;
  }

  private static int code(Throwable failure) {
    return ((DnsErrorCauseException) failure.getCause()).getCode().intValue();
  }
}
