package io.inetrc.it.clients;

import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** The term avoid_failed, through every way to connect. */
class DeadAddressesIT {
  private static Namespace namespace;

  @BeforeAll
  static void createNamespace() {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    namespace = Site.namespace();
  }

  @AfterAll
  static void closeNamespace() {
    if (namespace != null) {
      namespace.close();
    }
  }

  @TestFactory
  Stream<DynamicNode> jdk() {
    return onEveryJdk(ConnectChecks.class, Libraries.allButNetty());
  }

  @TestFactory
  Stream<DynamicNode> netty42() {
    return onEveryJdk(TransportChecks.class, Libraries.all());
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicNode> netty41() {
    return onEveryJdk(TransportChecks.class, ClientsIT.withNetty41());
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicNode> ioUring() {
    return onEveryJdk(IoUringChecks.class, Libraries.all());
  }

  private static Stream<DynamicNode> onEveryJdk(Class<?> checks, Path[] classPath) {
    return Jdk.all().stream()
        .map(
            jdk -> {
              Jvm jvm = Site.jvm(namespace, jdk, ConnectChecks.TERMS).classPath(classPath);
              return Checks.run(jdk.toString(), checks, jvm);
            });
  }
}
