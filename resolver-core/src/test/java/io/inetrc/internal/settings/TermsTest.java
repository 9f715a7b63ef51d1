package io.inetrc.internal.settings;

import static io.inetrc.internal.settings.Etc.texts;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.support.LogLevel;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TermsTest {
  private Etc etc;

  @BeforeEach
  void createEtc(@TempDir Path directory) {
    etc = new Etc(directory);
  }

  @Test
  void theThreeLineFileGivesANoteAndNoWarning() {
    Settings settings =
        etc.load("{lookup, [dns, native]}.\n{cache_size, 100}.\n{cache_refresh, 60}.\n");

    assertThat(settings.lookup()).containsExactly(Method.DNS, Method.NATIVE);
    assertThat(settings.cacheSize()).isEqualTo(100);
    assertThat(settings.cacheRefreshMillis()).isEqualTo(1000);
    assertThat(settings.warnings()).isEmpty();
    assertThat(settings.notes()).anyMatch(note -> note.matches("text:3: .*no TTL.*max_ttl"));
  }

  @Test
  void everyPlainTermReachesItsAccessor() {
    Settings settings =
        etc.load(
            """
        {timeout, 11}. {retry, 12}. {servfail_retry_timeout, 13}. {ndots, 14}. {usevc, true}.
        {edns, false}. {udp_payload_size, 515}. {dnssec_ok, true}. {negative_ttl, 16}.
        {serve_stale, 17}. {prefetch, false}. {inet6, true}. {cache_refresh, 1001}.
        {avoid_failed, 18}. {netty, false}. {jmx, true}. {log, off}. {log, debug}.
        """);
    DnsSettings dns = settings.dns();
    Inetrc inetrc = settings.inetrc();

    assertThat(
            List.of(
                dns.timeoutMillis(),
                dns.retry(),
                dns.servfailRetryMillis(),
                dns.ndots(),
                dns.udpPayloadSize(),
                settings.negativeTtl(),
                settings.serveStale(),
                inetrc.avoidFailedSeconds()))
        .containsExactly(11, 12, 13, 14, 515, 16, 17, 18);
    assertThat(List.of(dns.useVc(), dns.dnssecOk(), settings.inet6(), inetrc.jmx()))
        .containsOnly(true);
    assertThat(List.of(dns.edns(), settings.prefetch(), inetrc.netty())).containsOnly(false);
    assertThat(settings.cacheRefreshMillis()).isEqualTo(2000);
    assertThat(inetrc.log()).isEqualTo(LogLevel.DEBUG);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "{retry, 1}.",
        "{log, off}. {netty, false}. {jmx, true}. {avoid_failed, 1}. reset."
      })
  void theAgentsDefaultsAreTheDeclaredOnes(String text) {
    Inetrc inetrc = Inetrc.fromText(text);

    assertThat(inetrc.log()).isEqualTo(LogLevel.WARN);
    assertThat(inetrc.netty()).isTrue();
    assertThat(inetrc.jmx()).isFalse();
    assertThat(inetrc.avoidFailedSeconds()).isZero();
    assertThat(etc.load(inetrc).toInetrc(false))
        .contains("{avoid_failed, 0}.\n{netty, true}.\n{jmx, false}.\n{log, warn}.");
  }

  @ParameterizedTest
  @CsvSource({
    "other.test, SHUFFLE,",
    "a.test, SHUFFLE,",
    "xa.test, SHUFFLE,",
    "x.y.A.test., ROTATE, *.a.test",
    "b.a.test, ROTATE, *.a.test",
    "x.b.a.test, PRESERVE, *.b.a.test",
    "c.b.a.test, SHUFFLE, c.b.a.test"
  })
  void theMostSpecificPatternWins(String name, Order order, String pattern) {
    Settings settings =
        etc.load(
            """
        {order, "C.b.a.test.", shuffle}. {order, "*.b.a.test", preserve}.
        {order, "*.a.test", rotate}. {shuffle, true}.
        """);

    assertThat(settings.order(name)).isEqualTo(order);
    assertThat(settings.orderPattern(name)).isEqualTo(pattern);
  }

  @Test
  void aFloorRaisesTheDefaultCapButNotAWrittenOne() {
    Settings settings = etc.load("{min_ttl, \"*.slow\", 60}. {max_ttl, \"db.slow\", 5}.");

    assertThat(List.of(settings.minTtl("a.slow"), settings.maxTtl("a.slow"))).containsOnly(60);
    assertThat(List.of(settings.minTtl("db.slow"), settings.maxTtl("db.slow"))).containsOnly(5);
    assertThat(List.of(settings.minTtl("a"), settings.maxTtl("a"))).containsExactly(1, 30);
    assertThat(settings.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      {nameserver, "::1"}. {nameserver, "::2", 54}. {nameserver, "::1", 53}. => [[::2]:54, [::1]:53]
      {nameserver, "::1"}. {resolv_conf, ""}.              => [[::1]:53]
      {nameserver, "::1"}. clear_ns. {nameserver, "::2"}.  => [[::2]:53]
      {alt_nameserver, "::1"}. clear_ns.                   => [10.0.0.1:53]
      {nameserver, "::1"}. {replace_ns, [{"::3", 5}]}.     => [[::3]:5]
      {alt_nameserver, "::1"}.                             => [10.0.0.1:53, [::1]:53]
      {resolv_conf, ""}.                                   => []
      """)
  void serverTermsWinOverResolvConf(String text, String servers) {
    etc.write("resolv.conf", "nameserver 10.0.0.1\n");

    assertThat(etc.load(text).dns().allServers()).hasToString(servers);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      {retry, 1}.                                => [system]
      {search, ["a", "b."]}. {search, [".a"]}.   => [b, a]
      {domain, "d"}.                             => [d]
      {search, ["a"]}. {domain, "d"}.            => [a]
      {search, ["a"]}. clear_search.             => []
      {search, ["a"]}. {replace_search, ["b"]}.  => [b]
      {search, []}. {domain, "d"}.               => [d]
      """)
  void searchTermsWinOverResolvConf(String text, String search) {
    etc.write("resolv.conf", "search system\n");

    assertThat(etc.load(text).dns().search()).hasToString(search);
  }

  @Test
  void serversForAPatternServeThoseNamesAlone() {
    DnsSettings dns =
        etc.load(
                """
        {nameserver, "::1"}. {nameserver_for, "*.consul", "::2", 8600}. {nameserver_for, "*.consul", "::3"}.
        """)
            .dns();

    assertThat(texts(dns.serversFor("db.Consul."))).containsExactly("[::2]:8600", "[::3]:53");
    assertThat(dns.serverPattern("db.consul")).isEqualTo("*.consul");
    assertThat(texts(dns.serversFor("consul"))).containsExactly("[::1]:53");
  }

  @Test
  void aResolvFileGoesFirstAndSurvivesPrinting() {
    etc.write("other", "nameserver 10.0.0.2\ndomain o\nlookup bind file\noptions rotate ndots:3\n");
    String file = "{file, resolv, \"" + etc.path("other") + "\"}.";
    Settings settings = etc.load("{nameserver, \"::1\"}. " + file);
    Settings cleared = etc.load("clear_ns. {nameserver, \"::1\"}. " + file);

    assertThat(texts(settings.dns().servers())).containsExactly("10.0.0.2:53", "[::1]:53");
    assertThat(settings.dns().search()).containsExactly("o");
    assertThat(settings.dns().ndots()).isEqualTo(3);
    assertThat(settings.dns().rotate()).isTrue();
    assertThat(settings.lookup()).containsExactly(Method.DNS, Method.FILE);
    assertThat(etc.load(settings.toInetrc(true)).dns()).isEqualTo(settings.dns());
    assertThat(etc.load(cleared.toInetrc(true)).dns()).isEqualTo(cleared.dns());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nsswitch_conf | hosts: dns files",
        "host_conf_linux | multi on;order bind,hosts",
        "host_conf_freebsd | # first;bind;hosts",
        "host_conf_bsdos | passwd nis;hosts dns continue;hosts local"
      })
  void lookupComesFromOtherFormats(String format, String lines) {
    etc.write("conf", lines.replace(';', '\n'));

    assertThat(etc.load("{file, " + format + ", \"" + etc.path("conf") + "\"}.").lookup())
        .containsExactly(Method.DNS, Method.FILE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      {lookup, [dns]}. {host, "::1", ["a"]}.   => host terms are not used: add file to {lookup, [dns]}
      {lookup, [file]}. {nameserver, "::1"}.   => nameserver terms are not used: add dns to {lookup, [file]}
      {lookup, [dns]}. {resolv_conf, ""}.      => dns has no server to ask: add a nameserver term
      {min_ttl, 9}. {max_ttl, 5}.              => min_ttl 9 is above max_ttl 5, which wins
      {timeout, 2}.                            => timeout is in milliseconds, and few servers answer in 2
      {dnssec_ok, true}. {edns, false}.        => dnssec_ok has no effect with {edns, false}
      {file, hosts, "/no/such"}.               => /no/such: no such file
      {resolv_conf, "/no/such"}.               => /no/such: no such file
      """)
  void warnsOfWhatCannotWork(String text, String warning) {
    assertThat(etc.load(text).warnings()).containsExactly("text:1: " + warning);
  }

  @Test
  void linesSayWhereEachValueCameFrom() {
    Path resolvConf = etc.write("resolv.conf", "\noptions ndots:5\n");

    assertThat(etc.load("\n\n{retry, 4}.").lines())
        .contains(
            new Settings.Line("retry", "{retry, 4}.", "text:3"),
            new Settings.Line("ndots", "{ndots, 5}.", resolvConf + ":2"),
            new Settings.Line("max_ttl", "{max_ttl, 30}.", "default"));
  }
}
