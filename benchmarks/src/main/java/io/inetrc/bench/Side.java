package io.inetrc.bench;

import io.inetrc.bench.probe.Client;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import java.nio.file.Path;

/** The agent and its peers. */
enum Side {
  AGENT("agent"),
  AGENT_SHUFFLED("agent, shuffled"),
  PROVIDER("provider"),
  JDK("JDK"),
  JDK_UNCACHED("JDK, cache off"),
  DNSJAVA("dnsjava"),
  NETTY("Netty");

  /** The system property for how long the JDK keeps an answer. */
  static final String JDK_TTL = "sun.net.inetaddr.ttl";

  private static final int FIRST_WITH_PROVIDERS = 18;

  final String label;

  Side(String label) {
    this.label = label;
  }

  /** dnsjava is a peer as a resolver provider, and JDK 17 has no providers. */
  boolean existsOn(Jdk jdk) {
    return (this != DNSJAVA && this != PROVIDER) || jdk.feature() >= FIRST_WITH_PROVIDERS;
  }

  /** Makes a JVM resolve this way. It gets no library that it does not need. */
  Jvm equip(Jvm jvm, Jdk jdk) {
    return switch (this) {
      case AGENT -> jvm.agent();
      case AGENT_SHUFFLED -> jvm.agent("order=shuffle");
      case PROVIDER -> jvm.classPath(Jvm.agentJar());
      case JDK -> jvm;
      case JDK_UNCACHED -> jvm.property(JDK_TTL, "0");
      case DNSJAVA -> {
        jvm.classPath(dnsjava());
        yield existsOn(jdk)
            ? jvm.property("org.dnsjava.spi.enable", "true")
            : jvm.property(Client.LIBRARY, "dnsjava");
      }
      case NETTY -> jvm.classPath(Libraries.named("netty-*")).property(Client.LIBRARY, "netty");
    };
  }

  static Path[] dnsjava() {
    return Libraries.named("{dnsjava,slf4j-*}");
  }
}
