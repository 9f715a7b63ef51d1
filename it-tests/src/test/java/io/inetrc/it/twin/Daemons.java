package io.inetrc.it.twin;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Prerequisites;
import io.inetrc.testkit.TempFiles;
import java.util.Optional;

/** Starts real name servers in a namespace. */
final class Daemons {
  private static final String UNBOUND_AS_A_PLAIN_PROCESS =
      """
      server:
        username: ""
        chroot: ""
        directory: ""
        pidfile: ""
        use-syslog: no
        module-config: iterator
        rrset-roundrobin: no
        qname-minimisation: no
        local-zone: test. nodefault
        local-zone: localhost. nodefault
      """;

  private Daemons() {}

  static Optional<String> skipReason() {
    return Prerequisites.skipWithout("unbound", "dnsmasq");
  }

  static void unboundForwarder(Namespace namespace, String address, String upstream) {
    unbound(
        namespace,
        """
          interface: %s
          do-not-query-localhost: no
          local-zone: 17.172.in-addr.arpa. nodefault
        forward-zone:
          name: .
          forward-addr: %s
        """
            .formatted(address, upstream));
  }

  static void unbound(Namespace namespace, String settings) {
    String file = TempFiles.write("unbound.conf", UNBOUND_AS_A_PLAIN_PROCESS + settings).toString();
    awaitLog(
        namespace.serve(Prerequisites.program("unbound"), "-d", "-c", file), "start of service");
  }

  static void dnsmasq(Namespace namespace, String address, String settings) {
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

  static void awaitLog(Child server, String text) {
    Await.until(
        "the name server has started", () -> server.stderr().contains(text) || !server.isAlive());
    if (!server.isAlive()) {
      throw new AssertionError("the name server did not start: " + server.finish());
    }
  }
}
