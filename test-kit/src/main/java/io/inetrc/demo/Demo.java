package io.inetrc.demo;

import static java.util.stream.Collectors.joining;

import io.inetrc.testkit.Backends;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.xbill.DNS.Type;

/** Charts which of five backends a plain client's requests reach. Needs {@code -Dinetrc.jar}. */
final class Demo {
  private static final String NAME = "example.test";
  private static final List<String> ADDRESSES =
      List.of("127.0.0.11", "127.0.0.12", "127.0.0.13", "127.0.0.14", "127.0.0.15");
  private static final int REQUESTS = 500;
  private static final int TTL = 30;
  private static final int FULL_BAR = 50;

  private final Map<String, Backends> backends = new LinkedHashMap<>();

  private Demo() {
    ADDRESSES.forEach(address -> backends.put(address, Backends.start(Relay.HOST)));
  }

  public static void main(String[] args) throws IOException {
    new Demo().run();
  }

  private void run() throws IOException {
    Map<String, Integer> ports = new HashMap<>();
    backends.forEach((address, backend) -> ports.put(address, backend.port()));
    try (Relay relay = new Relay(ports);
        DnsServer dns = DnsServer.start()) {
      dns.set(NAME, TTL, ADDRESSES.toArray(String[]::new)).roundRobin(true);
      System.out.printf(
          "%s has five addresses, each with a backend. A plain Java %d client%n"
              + "(HttpURLConnection) sends it %d requests, each on a new connection.%n",
          NAME, Jdk.current().feature(), REQUESTS);

      System.out.printf("%nWithout the agent%n");
      chart(client(relay).hostsFile(hostsFile()));

      System.out.printf("%nWith -javaagent:inetrc-agent.jar=FILE,order=shuffle%n");
      chart(client(relay).agent(TempFiles.write("inetrc", dns.inetrc()) + ",order=shuffle"));
      System.out.printf("  DNS queries for these addresses: %d%n", dns.count(NAME, Type.A));

      System.out.printf(
          "%nHow this ran, with no root and on 127.0.0.1 alone:%n"
              + "- FILE names the demo's round-robin DNS server. A plain JVM cannot be given%n"
              + "  a server, so it got the same five addresses from jdk.net.hosts.file.%n"
              + "- In both runs the client resolved the name and dialled an address itself.%n"
              + "  A SOCKS relay stood in for the network and carried each connection to%n"
              + "  that address's backend, which counted it.%n");
    } finally {
      backends.values().forEach(Backends::close);
    }
  }

  private static Path hostsFile() {
    return TempFiles.write(
        "hosts", ADDRESSES.stream().map(address -> address + " " + NAME + "\n").collect(joining()));
  }

  private static Jvm client(Relay relay) {
    return Jvm.on(Jdk.current())
        .property("socksProxyHost", Relay.HOST)
        .property("socksProxyPort", Integer.toString(relay.port()))
        // On macOS the JVM would otherwise take an HTTP proxy from the system's settings.
        .property("http.proxyHost", "")
        .mainClass(Client.class)
        .arguments("http://" + NAME + "/", Integer.toString(REQUESTS));
  }

  private void chart(Jvm client) {
    backends.values().forEach(Backends::resetCounts);
    Result result = client.run().succeeded();
    System.err.print(result.stderr());
    backends.forEach(
        (address, backend) -> {
          int count = backend.counts().getOrDefault(Relay.HOST, 0);
          String bar = "#".repeat(Math.round((float) FULL_BAR * count / REQUESTS));
          System.out.println(String.format("  %s %4d %s", address, count, bar).stripTrailing());
        });
  }
}
