package io.inetrc.it.twin;

import io.inetrc.testkit.Child;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** One of the twins: a namespace whose applications run either plain or under the agent. */
final class Machine implements AutoCloseable {
  static final String FIRST = "127.0.0.21";
  static final String SECOND = "127.0.0.22";
  static final String THIRD = "127.0.0.23";

  /** A Kubernetes pod's search list. A name of up to four dots has five candidates. */
  static final String CLUSTER =
      "search ns.svc.cluster.local svc.cluster.local cluster.local corp.test\noptions ndots:5";

  /** glibc may take a minute over one name. */
  private static final Duration PATIENCE = Duration.ofMinutes(3);

  final Namespace namespace = Namespace.create();
  final Jdk jdk;
  final boolean hasAgent;
  private final List<Child> apps = new ArrayList<>();

  Machine(Jdk jdk, boolean hasAgent) {
    this.jdk = jdk;
    this.hasAgent = hasAgent;
  }

  /** Starts a server, and writes a resolv.conf of it and these lines. */
  DnsServer onlyServer(String... furtherLines) {
    resolvConf(List.of(FIRST), furtherLines);
    return namespace.dnsServer(FIRST);
  }

  void resolvConf(List<String> servers, String... furtherLines) {
    StringBuilder text = new StringBuilder();
    servers.forEach(server -> text.append("nameserver ").append(server).append('\n'));
    namespace.resolvConf(text + String.join("\n", furtherLines) + "\n");
  }

  /** The route leads back into the loopback interface. */
  void route(String network) {
    boolean ipv6 = network.contains(":");
    namespace.ip("address add " + (ipv6 ? "2001:db8:f::2/128 nodad" : "172.16.0.2/32") + " dev lo");
    namespace.ip("route add " + network + " dev lo");
  }

  App start() {
    return start("");
  }

  App start(String agentArgument) {
    return start(agentArgument, UnaryOperator.identity());
  }

  App start(String agentArgument, UnaryOperator<Jvm> adjust) {
    Jvm jvm = namespace.jvm(jdk).mainClass(Caller.class).timeout(PATIENCE);
    if (hasAgent) {
      jvm = agentArgument.isEmpty() ? jvm.agent() : jvm.agent(agentArgument);
    }
    Child child = adjust.apply(jvm.environment("LC_ALL", "C.UTF-8")).start();
    apps.add(child);
    child.readLine();
    return new App(child);
  }

  @Override
  public void close() {
    apps.forEach(Child::close);
    namespace.close();
  }

  @Override
  public String toString() {
    return (hasAgent ? "the agent" : "a plain JVM") + " on " + jdk;
  }
}
