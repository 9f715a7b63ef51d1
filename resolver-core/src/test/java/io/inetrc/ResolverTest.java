package io.inetrc;

import static io.inetrc.Family.INET;
import static io.inetrc.Family.INET6;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.inetrc.HostEntry.Source;
import io.inetrc.LookupException.Reason;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Gate;
import io.inetrc.testkit.Query;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

class ResolverTest {
  private final DnsServer server =
      DnsServer.start()
          .set("web.test", 20, "10.0.0.2", "10.0.0.1", "fd00::1")
          .set("old.test", 20, "10.0.0.4")
          .cname("www.test", 20, "web.test")
          .ptr("10.0.0.2", "web.test")
          .ptr("10.0.0.4", "web.test")
          .on(Query.named("broken.test"), Behaviour.rcode(Rcode.SERVFAIL))
          .on(Query.named("private.test"), Behaviour.rcode(Rcode.REFUSED));
  private final Resolver resolver = Resolver.fromText(server.inetrc());

  @AfterEach
  void stop() {
    resolver.close();
    server.close();
  }

  @Test
  void givesAddressesByFamilyInTheServersOrder() throws LookupException {
    assertThat(resolver.addresses("Web.test", INET))
        .containsExactly(ip("10.0.0.2"), ip("10.0.0.1"))
        .allMatch(address -> address.getHostName().equals("Web.test"));
    assertThat(resolver.address("web.test", INET6)).isEqualTo(ip("fd00::1"));
    assertThat(resolver.addresses("web.test")).startsWith(ip("10.0.0.2"), ip("10.0.0.1"));
  }

  @Test
  void aFutureIsReturnedBeforeTheServerAnswers() {
    Gate gate = new Gate();
    server.on(Query.any(), Behaviour.hold(gate));

    CompletableFuture<InetAddress> first = resolver.addressAsync("web.test", INET);
    CompletableFuture<List<InetAddress>> all = resolver.addressesAsync("old.test");
    gate.awaitHeld(2);
    assertThat(first).isNotDone();
    gate.open();

    assertThat(first.join()).isEqualTo(ip("10.0.0.2"));
    assertThat(all.join()).containsExactly(ip("10.0.0.4"));
  }

  @Test
  void aHostEntryTellsWhatInetAddressCannot() throws LookupException {
    HostEntry entry = resolver.hostEntry("www.test", INET6);

    assertThat(entry.canonicalName()).isEqualTo("web.test");
    assertThat(entry.aliases()).containsExactly("www.test");
    assertThat(entry.family()).isEqualTo(INET6);
    assertThat(entry.addresses()).containsExactly(ip("fd00::1"));
    assertThat(entry.ttl()).isPositive().isLessThanOrEqualTo(Duration.ofSeconds(20));
    assertThat(entry.source()).isEqualTo(Source.DNS);
  }

  @Test
  void findsTheNameOfAnAddressAlsoWhenItIsMapped() throws LookupException {
    assertThat(resolver.reverse(ip("10.0.0.2")).canonicalName()).isEqualTo("web.test");
    assertThat(resolver.reverse(ip("::ffff:10.0.0.2")).canonicalName()).isEqualTo("web.test");
  }

  @ParameterizedTest
  @CsvSource({
    "10.0.0.1,,10.0.0.1",
    "127.1,INET,127.0.0.1",
    "[::1],,::1",
    "fe80::1%3,INET6,fe80::1%3",
    "::ffff:10.0.0.1,,10.0.0.1",
    "::ffff:10.0.0.1,INET6,::ffff:10.0.0.1"
  })
  void aLiteralAsksNoServer(String host, Family family, String address) throws LookupException {
    HostEntry entry = family == null ? resolver.hostEntry(host) : resolver.hostEntry(host, family);

    assertThat(entry.addresses()).map(Addresses::format).containsExactly(address);
    assertThat(entry.canonicalName()).isEqualTo(host);
    assertThat(entry.source()).isEqualTo(Source.LITERAL);
    assertThat(resolver.addresses(host, entry.family())).isEqualTo(entry.addresses());
    assertThat(resolver.addressesAsync(host, entry.family()))
        .isCompletedWithValue(entry.addresses());
    assertThat(server.queries()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "missing.test,NO_SUCH_NAME",
    "1.2.3.test,NO_SUCH_NAME",
    "old.test,NO_ADDRESS",
    "10.0.0.1,NO_ADDRESS",
    "broken.test,SERVER_FAILURE",
    "private.test,REFUSED",
    "a..test,BAD_NAME",
    "'',BAD_NAME",
    "web.test:80,BAD_NAME",
    "[10.0.0.1],BAD_NAME",
    "fe80::1%no-such-if,BAD_NAME"
  })
  void aFailureHasItsReasonBlockingOrNot(String host, Reason reason) {
    LookupException thrown =
        catchThrowableOfType(LookupException.class, () -> resolver.addresses(host, INET6));
    Throwable seen = resolver.addressAsync(host, INET6).handle((value, failure) -> failure).join();

    assertThat(thrown.reason()).isEqualTo(reason);
    assertThat(thrown).hasMessageStartingWith(host + ": " + reason.description());
    assertThat(seen).isInstanceOf(LookupException.class).hasMessage(thrown.getMessage());
  }

  @Test
  void aSilentServerIsATimeout() {
    server.on(Query.any(), Behaviour.drop());

    try (Resolver hasty = Resolver.fromText(server.inetrc() + "{timeout, 50}. {retry, 1}.")) {
      assertThat(catchThrowableOfType(LookupException.class, () -> hasty.addresses("web.test")))
          .returns(Reason.TIMEOUT, LookupException::reason);
    }
  }

  @Test
  void twoResolversShareNothing(@TempDir Path directory) throws IOException {
    try (DnsServer elsewhere = DnsServer.start().set("old.test", 20, "10.9.9.9");
        Resolver other =
            Resolver.fromFile(Files.writeString(directory.resolve("rc"), elsewhere.inetrc()))) {
      assertThat(resolver.address("old.test", INET)).isEqualTo(ip("10.0.0.4"));
      assertThat(other.address("old.test", INET)).isEqualTo(ip("10.9.9.9"));
    }
    assertThat(resolver.address("web.test", INET)).isEqualTo(ip("10.0.0.2"));
  }

  @Test
  void itsSettingsMakeTheSameResolverAgain() throws LookupException {
    try (Resolver copy = Resolver.fromText(resolver.toInetrc())) {
      assertThat(copy.toInetrc()).isEqualTo(resolver.toInetrc());
      assertThat(copy.address("old.test", INET)).isEqualTo(ip("10.0.0.4"));
    }
  }

  @Test
  void flushMakesItAskAgain() throws LookupException {
    resolver.address("old.test", INET);
    resolver.address("old.test", INET);
    resolver.flush();
    resolver.address("old.test", INET);

    assertThat(server.count("old.test", Type.A)).isEqualTo(2);
  }

  @Test
  void closingLetsALookupUnderWayEndAndRefusesNewOnes() {
    Gate gate = new Gate();
    server.on(Query.any(), Behaviour.hold(gate));
    CompletableFuture<InetAddress> underWay = resolver.addressAsync("old.test", INET);
    gate.awaitHeld(1);

    resolver.close();
    gate.open();

    assertThat(underWay.join()).isEqualTo(ip("10.0.0.4"));
    assertThatIllegalStateException().isThrownBy(() -> resolver.addresses("old.test"));
  }

  @ParameterizedTest
  @CsvSource({"www.test,web.test", "old.test,old.test", "10.0.0.9,10.0.0.9", ","})
  void apachesCanonicalNameMustLeadBackToTheAddress(String host, String canonical)
      throws LookupException {
    assertThat(new ApacheDnsResolver(resolver).resolveCanonicalHostname(host)).isEqualTo(canonical);
  }

  private static InetAddress ip(String literal) {
    return Addresses.parseStrict(literal).orElseThrow();
  }
}
