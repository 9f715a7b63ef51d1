package io.inetrc.bench;

import io.inetrc.bench.probe.Fault;
import io.inetrc.bench.probe.FaultyServers;
import io.inetrc.bench.probe.Probe;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Prerequisites;
import io.inetrc.testkit.TempFiles;
import java.util.ArrayList;
import java.util.List;

/** A private network with name servers on port 53, and JVMs that know no others. */
final class Lab implements AutoCloseable {
  /** Every name below it has five IPv4 addresses, which the server rotates. */
  static final String FIVE = "five.test";

  /** Every name below it has one address of each family. */
  static final String BOTH = "both.test";

  /** As {@link #BOTH}, with a TTL of 1 s. */
  static final String BRIEF = "brief.test";

  private static final String UNBOUND =
      """
      server:
        interface: 127.0.0.1
        username: ""
        chroot: ""
        pidfile: ""
        use-syslog: no
        module-config: "iterator"
        rrset-roundrobin: yes
        local-zone: "five.test." redirect
        local-data: "five.test. 300 SOA ns.test. root.test. 1 3600 600 86400 300"
        local-data: "five.test. 300 A 192.0.2.1"
        local-data: "five.test. 300 A 192.0.2.2"
        local-data: "five.test. 300 A 192.0.2.3"
        local-data: "five.test. 300 A 192.0.2.4"
        local-data: "five.test. 300 A 192.0.2.5"
        local-zone: "both.test." redirect
        local-data: "both.test. 300 A 192.0.2.1"
        local-data: "both.test. 300 AAAA 2001:db8::1"
        local-zone: "brief.test." redirect
        local-data: "brief.test. 1 A 192.0.2.1"
        local-data: "brief.test. 1 AAAA 2001:db8::1"
      """;

  private final Namespace namespace = Namespace.create();
  private final List<Child> children = new ArrayList<>();
  private final Jdk jdk;

  Lab(Jdk jdk) {
    this.jdk = jdk;
  }

  static Lab withUnbound(Jdk jdk) {
    Lab lab = new Lab(jdk);
    String conf = TempFiles.write("unbound.conf", UNBOUND).toString();
    Child unbound = lab.namespace.serve(Prerequisites.program("unbound"), "-d", "-c", conf);
    Await.until(
        "Unbound has started",
        () -> unbound.stderr().contains("start of service") || !unbound.isAlive());
    if (!unbound.isAlive()) {
      throw new IllegalStateException("Unbound did not start: " + unbound.finish());
    }
    return lab;
  }

  /** Returns servers that know these names, and take the name of a {@link Fault} as an order. */
  Child startFaultyServers(int listedInResolvConf, List<String> names) {
    namespace.resolvConf(
        "nameserver 127.0.0.1\n" + (listedInResolvConf > 1 ? "nameserver 127.0.0.2\n" : ""));
    Child servers =
        start(
            helper()
                .classPath(Side.dnsjava())
                .classPath(Libraries.named("test-kit"))
                .mainClass(FaultyServers.class)
                .arguments(names.toArray(String[]::new)));
    servers.readLine();
    return servers;
  }

  /** Returns the server on 127.0.0.1, which runs in this JVM. */
  DnsServer dnsServer(String resolvConf) {
    return namespace.resolvConf(resolvConf).dnsServer("127.0.0.1");
  }

  /** A small JVM that is not itself measured. */
  Jvm helper() {
    return namespace.jvm(jdk);
  }

  /** A JVM with its own choice of collector, compilers and heap. */
  Jvm jvm(Side side) {
    return side.equip(namespace.jvm(jdk).withoutSmallFootprint(), jdk);
  }

  Child probe(Side side) {
    return start(jvm(side).mainClass(Probe.class));
  }

  /** A probe in which the JDK's cache, if it is on, keeps answers this long in place of 30 s. */
  Child probe(Side side, int jdkTtl, String... options) {
    Jvm jvm = jvm(side).options(options).mainClass(Probe.class);
    boolean usesJdkCache = side == Side.JDK || side == Side.DNSJAVA;
    return start(usesJdkCache ? jvm.property(Side.JDK_TTL, "" + jdkTtl) : jvm);
  }

  /** Starts a JVM that ends with the lab. */
  Child start(Jvm jvm) {
    Child child = jvm.start();
    children.add(child);
    return child;
  }

  @Override
  public void close() {
    children.forEach(Child::close);
    namespace.close();
  }
}
