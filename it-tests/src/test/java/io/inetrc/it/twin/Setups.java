package io.inetrc.it.twin;

import static io.inetrc.it.twin.Probe.CANONICAL;
import static io.inetrc.it.twin.Probe.LOCAL_HOST;
import static io.inetrc.it.twin.Probe.REVERSE;
import static io.inetrc.it.twin.Probe.UNKNOWN;
import static io.inetrc.it.twin.Questions.HOSTS_FILE;
import static io.inetrc.it.twin.Questions.LISTED;
import static io.inetrc.it.twin.Questions.ODD_CHARACTERS;
import static io.inetrc.it.twin.Questions.OWN_NAMES;
import static io.inetrc.it.twin.Questions.RECORDS;
import static io.inetrc.it.twin.Questions.REVERSED;
import static io.inetrc.it.twin.Questions.SEARCHED;
import static io.inetrc.it.twin.Questions.SPELLINGS;

import io.inetrc.testkit.TempFiles;
import java.util.List;
import java.util.stream.Stream;

/** The table of set-ups that were chosen by hand. */
final class Setups {
  private static final String DNSMASQ = "nameserver " + Lab.DNSMASQ;
  private static final String UNBOUND = "nameserver " + Lab.UNBOUND;
  private static final String SEARCH = "search corp.test lab.test";
  private static final String APP_AS_GIVEN = "192.0.2.100";
  private static final String APP_IN_CORP = "192.0.2.101";
  private static final String APP_IN_LAB = "192.0.2.102";

  private Setups() {}

  static List<Setup> all() {
    return Stream.of(records(), searches(), servers(), families(), machines())
        .flatMap(List::stream)
        .toList();
  }

  private static List<Setup> records() {
    return List.of(
        everything("Unbound", UNBOUND, SEARCH)
            .ask(ODD_CHARACTERS)
            .differs("-lead.test", UNKNOWN, "192.0.2.23", Difference.ODD_CHARACTERS)
            .differs("a$b.test", UNKNOWN, "192.0.2.27", Difference.ODD_CHARACTERS)
            .differs("*.wild.test", UNKNOWN, "192.0.2.7", Difference.ODD_CHARACTERS)
            .bothSay("\\111ne.test", "192.0.2.1")
            .differs(REVERSE + "192.0.2.222", "", "192.0.2.222", Difference.NAMELESS_HOSTS_LINE)
            .differs(
                REVERSE + "192.0.2.217", "dotted.", "192.0.2.217", Difference.NAMELESS_HOSTS_LINE)
            .bothSay("chain1.test", "192.0.2.51 192.0.2.52 192.0.2.53 192.0.2.54 192.0.2.55")
            .bothSay("loop1.test", UNKNOWN)
            .bothSay(REVERSE + "192.0.2.51", "five.test"),
        everything("dnsmasq", DNSMASQ, SEARCH)
            .differs("outside.lan", UNKNOWN, "192.0.2.1", Difference.OPEN_CNAME)
            .bothSay("tv.lan", "192.0.2.201"),
        everything("use-vc", DNSMASQ, SEARCH, "options use-vc edns0 trust-ad")
            .bothSay("app", APP_IN_CORP));
  }

  private static List<Setup> searches() {
    return List.of(
        search("no search list", UNBOUND).bothSay("app", APP_AS_GIVEN),
        search("ndots:0, as Docker", DNSMASQ, SEARCH, "options ndots:0")
            .bothSay("app", APP_AS_GIVEN),
        search(
                "ndots:5, as Kubernetes",
                UNBOUND,
                "search prod.svc.cluster.local svc.cluster.local cluster.local corp.test",
                "options ndots:5")
            .bothSay("svc.dev", "192.0.2.171")
            .bothSay("a.b.c.d.e", "192.0.2.121")
            .bothSay("a.b.c.d.e.f", "192.0.2.122"),
        search("search .", DNSMASQ, "search .")
            .hostName("box.corp.test")
            .bothSay("app", APP_AS_GIVEN),
        search(
                "the root amid the search list",
                UNBOUND,
                "search lan . corp.test.",
                "options ndots:2")
            .differs("x.refused.test", UNKNOWN, "192.0.2.161", Difference.REFUSED_CANDIDATE)
            .bothSay("app", APP_AS_GIVEN),
        search("domain after search", UNBOUND, SEARCH, "domain lab.test corp.test")
            .bothSay("app", APP_IN_LAB),
        search("the host name's domain", UNBOUND)
            .hostName("box.lab.test")
            .bothSay("app", APP_IN_LAB),
        search("LOCALDOMAIN and RES_OPTIONS", DNSMASQ, "search lan", "options ndots:0")
            .environment("LOCALDOMAIN", "lab.test corp.test")
            .environment("RES_OPTIONS", "unknown ndots:2")
            .bothSay("app", APP_IN_LAB)
            .bothSay("db.eu", "192.0.2.111"),
        search("an empty LOCALDOMAIN", UNBOUND, SEARCH)
            .environment("LOCALDOMAIN", "")
            .bothSay("app", APP_AS_GIVEN),
        search("SERVFAIL in the search", UNBOUND, "search broken.test corp.test lab.test")
            .bothSay("app", APP_IN_CORP),
        new Setup("REFUSED in the search", UNBOUND, "search refused.test corp.test")
            .differs("db.us", UNKNOWN, "192.0.2.112", Difference.REFUSED_CANDIDATE)
            .ask("app", "db.eu", "missing")
            .bothSay("top", "192.0.2.103"),
        new Setup("HOSTALIASES", UNBOUND, SEARCH)
            .environment("HOSTALIASES", TempFiles.write("aliases", "short one.test\n").toString())
            .ask("app")
            .bothSay("short", "192.0.2.1"),
        search("no-tld-query", UNBOUND, SEARCH, "options no-tld-query").bothSay("app", APP_IN_CORP),
        search(
                "junk lines",
                "; a comment",
                "# nameserver " + Lab.SILENT,
                " nameserver " + Lab.SILENT,
                "nameserver",
                "nameserver not-an-address",
                "nameserver 127.0.0.256",
                "nameserver\t" + Lab.UNBOUND + " # trailing",
                "lookup file bind",
                "sortlist 192.0.2.0/255.255.255.0",
                "search lab.test",
                "search\ta b c d e f g  corp.test ",
                "search",
                "SEARCH lan",
                "options ndots:x timeout: unknown:1 inet6 single-request-reopen",
                "options ndots:99")
            .bothSay("a.b.c.d.e.f", "192.0.2.123"));
  }

  private static List<Setup> servers() {
    return List.of(
        search("a scoped IPv6 server", "nameserver " + Lab.UNBOUND_SCOPED, SEARCH)
            .ask("many.test")
            .bothSay("app", APP_IN_CORP),
        search(
                "rotate",
                UNBOUND,
                DNSMASQ,
                "nameserver " + Lab.UNBOUND_IPV6,
                SEARCH,
                "options rotate")
            .bothSay("app", APP_IN_CORP),
        search(
                "a closed and a refusing server first",
                "nameserver " + Lab.CLOSED_PORT,
                "nameserver " + Lab.REFUSING,
                UNBOUND,
                SEARCH)
            .bothSay("app", APP_IN_CORP),
        // Few names, for glibc waits out the timeout for each.
        new Setup("a silent server first", "nameserver " + Lab.SILENT, DNSMASQ, "options timeout:1")
            .bothSay("one.test", "192.0.2.1"),
        new Setup(
                "a fourth server",
                "nameserver " + Lab.CLOSED_PORT,
                "nameserver " + Lab.REFUSING,
                "nameserver 127.0.0.7",
                UNBOUND)
            .bothSay("one.test", UNKNOWN),
        new Setup("no server").ask(OWN_NAMES).bothSay("one.test", UNKNOWN));
  }

  private static List<Setup> families() {
    String ipv6First = "2001:db8:0:0:0:0:0:2 2001:db8:0:0:0:0:0:3 192.0.2.2 192.0.2.3";
    return List.of(
        everything("no-aaaa", UNBOUND, SEARCH, "options no-aaaa").bothSay("six.test", UNKNOWN),
        everything("preferIPv4Stack", UNBOUND, SEARCH)
            .property("java.net.preferIPv4Stack", "true")
            .bothSay("split", "192.0.2.140")
            // Asked for IPv4 alone, glibc takes ::1 and ::ffff:a.b.c.d in the hosts file for IPv4.
            .bothSay("ip6-localhost", "127.0.0.1")
            .bothSay("mapped", "192.0.2.221")
            .bothSay(REVERSE + "192.0.2.221", "mapped"),
        everything("preferIPv6Addresses", DNSMASQ, SEARCH)
            .property("java.net.preferIPv6Addresses", "true")
            .bothSay("dual.test", ipv6First));
  }

  private static List<Setup> machines() {
    return List.of(
        new Setup("an empty hosts file", UNBOUND, SEARCH)
            .hosts("")
            .ask(OWN_NAMES)
            .differs("localhost", "192.0.2.34", "127.0.0.1", Difference.LOCALHOST)
            .differs("LOCALHOST", "192.0.2.34", "127.0.0.1", Difference.LOCALHOST)
            .differs(CANONICAL + "localhost", "192.0.2.34", "localhost", Difference.LOCALHOST)
            .differs(REVERSE + "127.0.0.1", "127.0.0.1", "localhost", Difference.LOCALHOST)
            .bothSay(LOCAL_HOST, "box/192.0.2.35"),
        new Setup("a host name that nothing knows", DNSMASQ)
            .hostName("stranger")
            .ask("stranger")
            .differs("localhost.", "192.0.2.33", "127.0.0.1 0:0:0:0:0:0:0:1", Difference.LOCALHOST)
            .bothSay(LOCAL_HOST, UNKNOWN),
        new Setup("DNS before files", UNBOUND, SEARCH)
            .nsswitch("hosts: dns files\n")
            .hosts(HOSTS_FILE)
            .ask("first", "one.test")
            .bothSay("listed6.test", "192.0.2.37"),
        new Setup("files alone", UNBOUND, SEARCH)
            .nsswitch("hosts: files\n")
            .hosts(HOSTS_FILE)
            .ask("first")
            .bothSay("one.test", UNKNOWN),
        everything("further sources in nsswitch.conf", DNSMASQ, SEARCH)
            .nsswitch("hosts: files absent [NOTFOUND=return] dns\n")
            .bothSay("app", APP_IN_CORP));
  }

  private static Setup search(String title, String... resolvConf) {
    return new Setup(title, resolvConf).ask(SEARCHED);
  }

  private static Setup everything(String title, String... resolvConf) {
    Setup setup = search(title, resolvConf).hosts(HOSTS_FILE);
    return setup.ask(RECORDS).ask(SPELLINGS).ask(OWN_NAMES).ask(REVERSED).ask(LISTED);
  }
}
