package io.inetrc.it.clients;

import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * In a namespace, because Netty's resolver asks the system's name server wherever it is left to.
 */
class ClientsIT {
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
  Stream<DynamicNode> clients() {
    return onEveryJdk(ClientChecks.class, ClientChecks.TERMS, Libraries.all());
  }

  @TestFactory
  Stream<DynamicNode> netty42() {
    return onEveryJdk(NettyChecks.class, NettyChecks.TERMS, Libraries.all());
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicNode> netty41() {
    return onEveryJdk(NettyChecks.class, NettyChecks.TERMS, withNetty41());
  }

  @Tag("slow")
  @TestFactory
  DynamicNode relocatedNetty(@TempDir Path directory) throws IOException {
    List<Path> sources = new ArrayList<>(List.of(Libraries.nettyResolver()));
    sources.add(Jvm.locationOf(NettyChecks.class));
    Path shaded = directory.resolve("shaded.jar");
    Renamer.rename("io.netty", "com.example.shaded.net", shaded, sources.toArray(Path[]::new));
    Jvm jvm = Site.jvm(namespace, Jdk.current(), NettyChecks.TERMS);
    return Checks.run(
        "relocated", NettyChecks.class, jvm.classPath(shaded).classPath(Libraries.allButNetty()));
  }

  private static Stream<DynamicNode> onEveryJdk(Class<?> checks, String terms, Path[] classPath) {
    return Jdk.all().stream()
        .map(
            jdk ->
                Checks.run(
                    jdk.toString(), checks, Site.jvm(namespace, jdk, terms).classPath(classPath)));
  }

  static Path[] withNetty41() {
    return Stream.of(Libraries.copied("netty-4.1"), Libraries.allButNetty())
        .flatMap(Stream::of)
        .toArray(Path[]::new);
  }
}
