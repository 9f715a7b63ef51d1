package io.inetrc.bench.probe;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inetrc.testkit.DnsServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;

/**
 * Name servers on port 53 of 127.0.0.1 and 127.0.0.2 that know the names given as arguments. Each
 * line of input is a {@link Fault} for the first of them.
 */
public final class FaultyServers {
  public static final int TTL = 1;

  private FaultyServers() {}

  public static void main(String[] names) throws IOException {
    try (DnsServer first = DnsServer.start("127.0.0.1", 53);
        DnsServer second = DnsServer.start("127.0.0.2", 53)) {
      for (String name : names) {
        first.set(name, TTL, "192.0.2.1", "2001:db8::1");
        second.set(name, TTL, "192.0.2.1", "2001:db8::1");
      }
      System.out.println("ready");
      BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String line; (line = input.readLine()) != null; ) {
        Fault.valueOf(line).befall(first);
        System.out.println("done");
      }
    }
  }
}
