package io.inetrc.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

class NamespaceTest {
  public static final class LocalHost {
    public static void main(String[] args) throws UnknownHostException {
      System.out.println(InetAddress.getLocalHost());
    }

    private LocalHost() {}
  }

  @Test
  void hasItsOwnNameAndFilesAndNoRouteOut() {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    try (Namespace namespace = Namespace.create()) {
      assertThat(namespace.command(Prerequisites.program("ip"), "route").run().succeeded().lines())
          .isEmpty();
      namespace.hostName("inside").hosts("127.0.0.77 inside\n");
      assertThat(namespace.jvm(Jdk.current()).mainClass(LocalHost.class).run().succeeded().lines())
          .containsExactly("inside/127.0.0.77");
    }
  }

  @Test
  void itsSystemResolverReachesAScriptedServerOverBothTransports() {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    try (Namespace namespace = Namespace.create()) {
      DnsServer server = namespace.hosts("").dnsServer("127.0.0.1");
      server.set(Namespace.HOST_NAME, 5, "192.0.2.1").on(Query.any(), Behaviour.truncate());
      server.restart();

      assertThat(namespace.jvm(Jdk.current()).mainClass(LocalHost.class).run().succeeded().lines())
          .containsExactly("box/192.0.2.1");
      assertThat(server.queries()).extracting(Query::tcp).contains(false, true);
    }
  }
}
