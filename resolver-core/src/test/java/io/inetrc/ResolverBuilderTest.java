package io.inetrc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.inetrc.ResolverBuilder.Method;
import io.inetrc.ResolverBuilder.Order;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResolverBuilderTest {
  private static final InetAddress ADDRESS = Addresses.parse("fd00::5").orElseThrow();

  @TempDir Path directory;

  @Test
  void eachCallBecomesItsTerm() throws IOException {
    Path resolvConf = Files.writeString(directory.resolve("resolv.conf"), "options ndots:4\n");
    ResolverBuilder builder =
        Resolver.builder()
            .lookup(Method.DNS, Method.FILE)
            .nameserver(new InetSocketAddress(InetAddress.getLoopbackAddress(), 5353))
            .search("a.test", "b.test")
            .host(ADDRESS, "db", "*.db")
            .resolvConf(resolvConf)
            .order(Order.SHUFFLE)
            .order("*.consul", Order.ROTATE)
            .timeout(Duration.ofMillis(1500))
            .retry(3)
            .cacheSize(100)
            .maxTtl(Duration.ofMinutes(10))
            .terms("{serve_stale, 0}. % no stale answers");

    try (Resolver resolver = builder.build()) {
      assertThat(resolver.toInetrc().lines())
          .contains(
              "{lookup, [dns, file]}.",
              "{nameserver, {127,0,0,1}, 5353}.",
              "{search, [\"a.test\", \"b.test\"]}.",
              "{host, \"fd00::5\", [\"db\", \"*.db\"]}.",
              "{ndots, 4}.",
              "{order, shuffle}.",
              "{order, \"*.consul\", rotate}.",
              "{timeout, 1500}.",
              "{retry, 3}.",
              "{cache_size, 100}.",
              "{max_ttl, 600}.",
              "{serve_stale, 0}.");
    }
  }

  @Test
  void aValueIsNeverReadAsTerms() throws IOException {
    Path hosts = Files.writeString(directory.resolve("a\\\"}. {retry, 9}. %"), "10.0.0.7 db\n");

    try (Resolver resolver = Resolver.builder().lookup(Method.FILE).hostsFile(hosts).build()) {
      assertThat(resolver.addresses("db")).map(Addresses::format).containsExactly("10.0.0.7");
    }
  }

  @Test
  void aBadValueIsRefusedWithItsTerm() {
    assertRefused(builder -> builder.retry(0), "{retry, 0}.");
    assertRefused(builder -> builder.maxTtl(Duration.ofMillis(500)), "{max_ttl, 0.5}.");
    assertRefused(builder -> builder.timeout(Duration.ofMillis(-1)), "{timeout, -1}.");
    assertRefused(builder -> builder.order("a*", Order.ROTATE), "{order, \"a*\", rotate}.");
    assertRefused(ResolverBuilder::lookup, "{lookup, []}.");
    assertRefused(
        builder -> builder.nameserver(InetSocketAddress.createUnresolved("ns.test", 53)),
        "nameserver: expected an address");
  }

  private static void assertRefused(UnaryOperator<ResolverBuilder> change, String message) {
    assertThatExceptionOfType(SettingsException.class)
        .isThrownBy(() -> change.apply(Resolver.builder()).build())
        .withMessageContaining(message);
  }
}
