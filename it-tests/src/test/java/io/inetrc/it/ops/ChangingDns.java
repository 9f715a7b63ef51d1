package io.inetrc.it.ops;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Query;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

/** A name server on port 53 of a namespace, whose answers are never the same twice in a row. */
final class ChangingDns {
  private ChangingDns() {}

  public static void main(String[] arguments) throws IOException {
    try (DnsServer dns = DnsServer.start("127.0.0.1", 53);
        DnsServer failing = DnsServer.start("127.0.0.2", 53)) {
      dns.roundRobin(true).set("rotating.test", 60, "10.0.0.1", "10.0.0.2", "10.0.0.3");
      change(dns, "moved.test", query -> query == 0 ? "10.0.1.1" : "10.0.1.2");
      change(dns, "alternating.test", query -> "10.0.2." + query % 2);
      change(dns, "endless.test", query -> "10.0.3." + query);
      change(dns, "pinned.test", query -> "10.0.4." + query);
      failing.on(Query.any(), Behaviour.rcode(Rcode.SERVFAIL));
      System.out.println("ready");
      System.in.readAllBytes();
    }
  }

  private static void change(DnsServer dns, String name, IntFunction<String> address) {
    AtomicInteger queries = new AtomicInteger();
    dns.set(name, 60, address.apply(0))
        .on(
            Query.named(name).and(Query.ofType(Type.A)),
            exchange -> {
              dns.set(name, 60, address.apply(queries.getAndIncrement()));
              Behaviour.answer().handle(exchange);
            });
  }
}
