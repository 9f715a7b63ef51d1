package io.inetrc.it.differential;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Prerequisites;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** The name servers of the comparison, real ones, in a namespace. */
final class Lab {
  /** Has the names under .lan, and passes the rest on to Unbound. */
  static final String DNSMASQ = "127.0.0.2";

  /** Resolves from root.zone. It fails below broken.test and refuses below refused.test. */
  static final String UNBOUND = "127.0.0.3";

  static final String UNBOUND_IPV6 = "::1";
  static final String UNBOUND_SCOPED = "fe80::53%lo";

  /** A second Unbound, which drops every query. */
  static final String SILENT = "127.0.0.4";

  /** A second dnsmasq, which has nobody to ask and so refuses every query. */
  static final String REFUSING = "127.0.0.5";

  static final String CLOSED_PORT = "127.0.0.6";

  private static final String UNBOUND_AS_A_PLAIN_PROCESS =
      """
      server:
        username: ""
        chroot: ""
        directory: ""
        pidfile: ""
        use-syslog: no
        module-config: iterator
      """;

  private Lab() {}

  static Optional<String> skipReason() {
    return Namespace.skipReason().or(() -> Prerequisites.skipWithout("unbound", "dnsmasq"));
  }

  static void startServers(Namespace namespace) throws IOException {
    namespace.ip("address add fe80::53/64 dev lo nodad");
    unbound(
        namespace,
        """
          interface: %s
          interface: %s
          interface: %s
          access-control: fe80::/10 allow
          rrset-roundrobin: no
          qname-minimisation: no
          local-zone: test. nodefault
          local-zone: localhost. nodefault
          local-zone: 2.0.192.in-addr.arpa. nodefault
          local-zone: 8.b.d.0.1.0.0.2.ip6.arpa. nodefault
          local-zone: refused.test. refuse
          # The only server of broken.test is on localhost, so Unbound fails at once.
          do-not-query-localhost: yes
        stub-zone:
          name: broken.test.
          stub-addr: %s
        auth-zone:
          name: .
          zonefile: "%s"
          for-downstream: no
        """
            .formatted(
                UNBOUND,
                UNBOUND_IPV6,
                UNBOUND_SCOPED,
                CLOSED_PORT,
                TempFiles.write("zone", zone())));
    unbound(
        namespace,
        """
          interface: %s
          access-control: 127.0.0.0/8 deny
        """
            .formatted(SILENT));
    dnsmasq(
        namespace,
        DNSMASQ,
        """
        server=%s
        # From its cache, a dangling CNAME gets another reply than it got the first time.
        cache-size=0
        local=/lan/
        host-record=nas.lan,192.0.2.200,2001:db8::200
        host-record=tv.lan,192.0.2.201
        cname=files.lan,nas.lan
        address=/any.lan/192.0.2.202
        # With no such host dnsmasq answers with a bare CNAME.
        cname=outside.lan,one.test
        """
            .formatted(UNBOUND));
    dnsmasq(namespace, REFUSING, "");
  }

  /** With names of too many addresses for 512 bytes, and for any datagram. */
  private static String zone() throws IOException {
    try (InputStream in = Lab.class.getResourceAsStream("root.zone")) {
      StringBuilder zone = new StringBuilder(new String(in.readAllBytes(), UTF_8));
      for (int i = 1; i <= 40; i++) {
        zone.append("forty.test A 198.51.100." + i + "\n");
      }
      for (int i = 1; i <= 250; i++) {
        zone.append("many.test A 203.0.113." + i + "\n");
        zone.append("many.test AAAA 2001:db8:1::" + i + "\n");
      }
      return zone.toString();
    }
  }

  private static void unbound(Namespace namespace, String settings) {
    String file = TempFiles.write("unbound.conf", UNBOUND_AS_A_PLAIN_PROCESS + settings).toString();
    awaitLog(
        namespace.serve(Prerequisites.program("unbound"), "-d", "-c", file), "start of service");
  }

  private static void dnsmasq(Namespace namespace, String address, String settings) {
    Child server =
        namespace.serve(
            Prerequisites.program("dnsmasq"),
            "--conf-file=" + TempFiles.write("dnsmasq.conf", settings),
            "--listen-address=" + address,
            "--bind-interfaces",
            "--no-resolv",
            "--no-hosts",
            "--keep-in-foreground",
            "--log-facility=-",
            "--pid-file=",
            "--user=",
            "--group=");
    awaitLog(server, "started");
  }

  private static void awaitLog(Child server, String text) {
    Await.until(
        "the name server has started", () -> server.stderr().contains(text) || !server.isAlive());
    if (!server.isAlive()) {
      throw new AssertionError("the name server did not start: " + server.finish());
    }
  }
}
