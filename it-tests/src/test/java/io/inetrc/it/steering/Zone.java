package io.inetrc.it.steering;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.DnsServer;
import java.net.InetAddress;
import java.security.Security;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;

/** The name server of a forked JVM. Nothing expires by itself within a test's patience. */
final class Zone {
  static final String UNDER_AGENT = "checks.underAgent";
  static final String OLD = "127.0.2.1";
  static final String NEW = "127.0.2.2";
  static final int LONG = 600;

  final DnsServer dns;

  Zone() {
    Security.setProperty("networkaddress.cache.ttl", "" + LONG);
    Security.setProperty("networkaddress.cache.negative.ttl", "" + LONG);
    dns = DnsServer.start("127.0.0.1", 53).negativeTtl(LONG).set("two.test", LONG, OLD, NEW);
  }

  /** Only the agent rotates, so this shows that it is answering, or that it is not there. */
  static void assertWhoAnswers(Callable<InetAddress> lookUpTwo) throws Exception {
    Set<InetAddress> firsts = new HashSet<>();
    for (int i = 0; i < 4; i++) {
      firsts.add(lookUpTwo.call());
    }
    assertThat(firsts).hasSize(Boolean.getBoolean(UNDER_AGENT) ? 2 : 1);
  }
}
