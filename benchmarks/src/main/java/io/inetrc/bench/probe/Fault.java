package io.inetrc.bench.probe;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Query;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Type;

/** What can go wrong with the first name server. */
public enum Fault {
  ONE_PACKET_LOST,
  NO_AAAA,
  SILENT,
  SERVFAIL,
  REFUSED,
  PORT_CLOSED,
  TAKES_50_MS,
  TAKES_1500_MS;

  void befall(DnsServer server) {
    switch (this) {
      case ONE_PACKET_LOST -> {
        Set<String> asked = ConcurrentHashMap.newKeySet();
        server.on(query -> query.type() == Type.A && asked.add(query.name()), Behaviour.drop());
      }
      case NO_AAAA -> server.on(Query.ofType(Type.AAAA), Behaviour.drop());
      case SILENT -> server.on(Query.any(), Behaviour.drop());
      case SERVFAIL -> server.on(Query.any(), Behaviour.rcode(Rcode.SERVFAIL));
      case REFUSED -> server.on(Query.any(), Behaviour.rcode(Rcode.REFUSED));
      case PORT_CLOSED -> server.stop();
      case TAKES_50_MS -> server.on(Query.any(), Behaviour.delay(Duration.ofMillis(50)));
      case TAKES_1500_MS -> server.on(Query.any(), Behaviour.delay(Duration.ofMillis(1500)));
    }
  }
}
