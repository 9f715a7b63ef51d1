package io.inetrc.it.agent;

import io.inetrc.it.agent.app.Probe;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A name server with one five-address name, and the probe to run against it. */
abstract class AgentFixture {
  static final String FIVE = "10.0.0.3 10.0.0.1 10.0.0.5 10.0.0.2 10.0.0.4";

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  @interface OnEveryJdk {}

  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest(allowZeroInvocations = true)
  @MethodSource("jdksWithProviders")
  @interface OnJdksWithProviders {}

  final DnsServer dns = DnsServer.start().set("five.test", 30, FIVE.split(" ", -1));

  @AfterEach
  void stopServer() {
    dns.close();
  }

  static List<Jdk> jdksWithProviders() {
    return Jdk.from(18);
  }

  static Jvm probe(Jdk jdk, String... commands) {
    return Jvm.on(jdk).mainClass(Probe.class).arguments(commands);
  }

  Jvm underAgent(Jdk jdk, String terms, String... commands) {
    return probe(jdk, commands).agentWithInetrc(dns.inetrc() + terms);
  }

  /** The counts in the answer to the probe's {@code firsts}. */
  static List<Integer> counts(String firsts) {
    return Arrays.stream(firsts.replace("}", "").split(", ", -1))
        .map(entry -> Integer.valueOf(entry.substring(entry.indexOf('=') + 1)))
        .toList();
  }
}
