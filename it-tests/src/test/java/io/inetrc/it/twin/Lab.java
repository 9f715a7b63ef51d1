package io.inetrc.it.twin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** The name servers of {@link Setups}, real ones, in a namespace. */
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

  private Lab() {}

  static Optional<String> skipReason() {
    return Namespace.skipReason().or(Daemons::skipReason);
  }

  static void startServers(Namespace namespace) throws IOException {
    namespace.ip("address add fe80::53/64 dev lo nodad");
    Daemons.unbound(
        namespace,
        """
          interface: %s
          interface: %s
          interface: %s
          access-control: fe80::/10 allow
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
    Daemons.unbound(
        namespace,
        """
          interface: %s
          access-control: 127.0.0.0/8 deny
        """
            .formatted(SILENT));
    Daemons.dnsmasq(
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
    Daemons.dnsmasq(namespace, REFUSING, "");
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
}
