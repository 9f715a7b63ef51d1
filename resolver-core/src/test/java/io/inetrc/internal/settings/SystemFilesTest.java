package io.inetrc.internal.settings;

import static io.inetrc.internal.settings.Etc.ip;
import static io.inetrc.internal.settings.Etc.texts;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.settings.SystemDefaults.Os;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemFilesTest {
  private Etc etc;

  @BeforeEach
  void createEtc(@TempDir Path directory) {
    etc = new Etc(directory);
  }

  private DnsSettings resolvConf(String text) {
    etc.write("resolv.conf", text);
    return etc.load("").dns();
  }

  private static Settings load(String inetrc, SystemDefaults system) {
    return new SettingsWatcher(Inetrc.fromText(inetrc), system).current();
  }

  private SystemDefaults system(Os os, String jdkHostsFile) {
    return new SystemDefaults(
        os, etc.system().etc(), null, null, false, "", jdkHostsFile, null, null, null, false);
  }

  @Test
  void takesTheFirstThreeUsableServers() {
    DnsSettings dns =
        resolvConf(
            """
        ; nameserver 10.0.0.9
         nameserver 10.0.0.8
        nameserver bogus
        nameserver
        nameserver\t127.1 # short form
        nameserver fe80::1%eth0
        nameserver 10.0.0.3 ; third
        nameserver 10.0.0.4
        """);

    assertThat(texts(dns.servers()))
        .containsExactly("127.0.0.1:53", "[fe80::1%eth0]:53", "10.0.0.3:53");
  }

  @Test
  void withoutAResolvConfTheDefaultsAreGlibcs() {
    Settings settings = etc.load("");
    DnsSettings dns = settings.dns();

    assertThat(texts(dns.servers())).containsExactly("127.0.0.1:53");
    assertThat(List.of(dns.ndots(), dns.timeoutMillis(), dns.retry())).containsExactly(1, 5000, 2);
    assertThat(settings.warnings()).isEmpty();
  }

  @Test
  void theLastSearchOrDomainLineWins() {
    assertThat(resolvConf("search a b\ndomain c. d\n").search()).containsExactly("c");
    assertThat(resolvConf("domain c\nsearch a. b a\nsearch\n").search()).containsExactly("a", "b");
    assertThat(resolvConf("domain c\nsearch .\n").search()).containsExactly("");
  }

  @ParameterizedTest
  @CsvSource({
    "ndots:0 timeout:2 attempts:3, 0, 2000, 3",
    "ndots:99999999999 timeout:99 attempts:99, 15, 30000, 5",
    "ndots:x timeout:0 attempts:0, 0, 1000, 1",
    "attempts 3 bogus ndots:2x, 2, 5000, 2"
  })
  void optionsAreCapped(String options, int ndots, int timeout, int retry) {
    DnsSettings dns = resolvConf("options " + options);

    assertThat(List.of(dns.ndots(), dns.timeoutMillis(), dns.retry()))
        .containsExactly(ndots, timeout, retry);
  }

  @Test
  void optionsWithoutATermSurvivePrinting() {
    DnsSettings dns = resolvConf("search .\noptions rotate use-vc\noptions no-aaaa no-tld-query\n");

    assertThat(List.of(dns.rotate(), dns.useVc(), dns.noAaaa(), dns.noTldQuery()))
        .containsOnly(true);
    assertThat(etc.load(etc.load("").toInetrc(false)).dns()).isEqualTo(dns);
  }

  @Test
  void variablesOverrideTheFileAndTermsOverrideThem() {
    etc.write("resolv.conf", "search a\noptions ndots:2 attempts:4\n");
    SystemDefaults system =
        new SystemDefaults(
            Os.UNIX,
            etc.system().etc(),
            "b c",
            "ndots:3",
            false,
            "",
            null,
            null,
            null,
            null,
            false);

    DnsSettings dns = load("", system).dns();

    assertThat(dns.search()).containsExactly("b", "c");
    assertThat(List.of(dns.ndots(), dns.retry())).containsExactly(3, 4);
    assertThat(load("{ndots, 7}.", system).dns().ndots()).isEqualTo(7);
  }

  @Test
  void theMachinesDomainAndTheUsersTtlsAreDefaults() {
    SystemDefaults system =
        new SystemDefaults(
            Os.UNIX,
            etc.system().etc(),
            null,
            null,
            false,
            "box.corp.test",
            null,
            -1,
            3,
            null,
            false);

    Settings settings = load("", system);

    assertThat(settings.dns().search()).containsExactly("corp.test");
    assertThat(settings.maxTtl("a")).isEqualTo(Integer.MAX_VALUE);
    assertThat(settings.negativeTtl()).isEqualTo(3);
    assertThat(load("{max_ttl, 4}.", system).maxTtl("a")).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      passwd: files                                              | [FILE, DNS, NATIVE]
      hosts: files dns # ldap                                    | [FILE, DNS]
      hosts:dns files                                            | [DNS, FILE]
      hosts: dns                                                 | [DNS]
      hosts: files                                               | [FILE, NATIVE]
      hosts: files dns myhostname                                | [FILE, DNS, NATIVE]
      hosts: files dns ldap                                      | [FILE, NATIVE]
      hosts: files ldap dns                                      | [FILE, NATIVE]
      hosts: ldap files dns                                      | [NATIVE]
      hosts: files [ NOTFOUND=return ] dns                       | [FILE, NATIVE]
      hosts: files [SUCCESS=continue] dns                        | [NATIVE]
      hosts: dns [!UNAVAIL=return] files                         | [NATIVE]
      hosts: files mdns4_minimal [NOTFOUND=return] dns           | [FILE, DNS, NATIVE]
      hosts: mymachines resolve [!UNAVAIL=return] files dns      | [FILE, DNS, NATIVE]
      """)
  void theDefaultLookupFollowsNsswitch(String line, String lookup) {
    etc.write("nsswitch.conf", line);

    assertThat(etc.load("").lookup()).hasToString(lookup);
  }

  @Test
  void hostTermsGoFirstWithoutPromotingTheHostsFile() {
    etc.write("nsswitch.conf", "hosts: dns files");
    etc.write("hosts", "10.0.0.1 system");

    Settings settings = etc.load("{host, \"::1\", [\"mine\"]}.");

    assertThat(settings.lookup()).containsExactly(Method.FILE, Method.DNS, Method.NATIVE);
    assertThat(settings.hosts().find("system")).isNull();
  }

  @Test
  void whereOnlyTheSystemKnowsDnsIsUsedOnlyForNamedServers() {
    etc.write("resolv.conf", "nameserver 10.0.0.1");
    for (SystemDefaults system :
        List.of(
            system(Os.MACOS, null),
            system(Os.WINDOWS, null),
            system(Os.UNIX, etc.path("jdk")),
            etc.system().withReplacedResolver())) {
      Settings forPattern = load("{nameserver_for, \"*.consul\", \"::1\"}.", system);

      assertThat(load("", system).lookup()).containsExactly(Method.FILE, Method.NATIVE);
      assertThat(load("{nameserver, \"::1\"}.", system).lookup())
          .containsExactly(Method.FILE, Method.DNS, Method.NATIVE);
      assertThat(forPattern.lookup()).contains(Method.DNS);
      assertThat(forPattern.dns().serversFor("other.test")).isEmpty();
      assertThat(load("{lookup, [dns, native]}.", system).warnings()).isEmpty();
    }
  }

  @Test
  void aReplacedResolverReplacesTheHostsFile() {
    etc.write("hosts", "10.0.0.1 a");
    etc.write("jdk", "10.0.0.2 a");

    assertThat(load("", system(Os.UNIX, etc.path("jdk"))).hosts().find("a").addresses())
        .containsExactly(ip("10.0.0.2"));
    assertThat(load("", etc.system().withReplacedResolver()).hosts().find("a")).isNull();
  }
}
