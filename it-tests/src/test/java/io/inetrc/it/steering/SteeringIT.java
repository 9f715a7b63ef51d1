package io.inetrc.it.steering;

import io.inetrc.it.clients.Checks;
import io.inetrc.it.clients.Libraries;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Prerequisites;
import io.inetrc.testkit.TempFiles;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/**
 * Applications that steer or inspect resolution. Where no inetrc term is involved, the very same
 * checks must pass on a plain JVM.
 */
class SteeringIT {
  private static final String ROTATE = "{order, \"two.test\", rotate}.";

  private static Namespace namespace;

  @BeforeAll
  static void createNamespace() {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    namespace =
        Namespace.create()
            .resolvConf("nameserver 127.0.0.1\noptions timeout:2 attempts:1\n")
            .ip("address add fd00::2/64 dev lo");
  }

  @AfterAll
  static void closeNamespace() {
    if (namespace != null) {
      namespace.close();
    }
  }

  @TestFactory
  Stream<DynamicNode> inetAddress() {
    return Jdk.all().stream().map(jdk -> underAgent(jdk, JdkChecks.class, Libraries.all()));
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicNode> burningwaveAndMockito() {
    return Jdk.all().stream()
        .flatMap(
            jdk ->
                Stream.of(
                    plain(jdk, TestLibraryChecks.class, Libraries.all()),
                    underAgent(jdk, TestLibraryChecks.class, Libraries.all()),
                    Checks.run(
                        jdk.toString(),
                        SwappedResolverChecks.class,
                        withAgent(jvm(jdk, Libraries.all()), SwappedResolverChecks.TERMS))));
  }

  @TestFactory
  Stream<DynamicNode> netty42() {
    return Jdk.all().stream().map(jdk -> underAgent(jdk, NettyCacheChecks.class, Libraries.all()));
  }

  @Tag("slow")
  @TestFactory
  DynamicNode netty41() {
    return underAgent(Jdk.current(), NettyCacheChecks.class, withNetty41());
  }

  @TestFactory
  Stream<DynamicNode> nettyAndTheInetrc() {
    return Jdk.all().stream()
        .map(
            jdk ->
                Checks.run(
                    jdk.toString(),
                    NettyAgentChecks.class,
                    withAgent(jvm(jdk, Libraries.all()), NettyAgentChecks.TERMS)
                        .property("java.net.preferIPv6Addresses", "system")));
  }

  @TestFactory
  Stream<DynamicNode> hostsKeptOutOfExceptions() {
    return Jdk.from(25).stream()
        .flatMap(
            jdk ->
                Stream.of(jvm(jdk, Libraries.all()), withAgent(jvm(jdk, Libraries.all()), ROTATE)))
        .map(jvm -> jvm.property("jdk.includeInExceptions", ""))
        .map(jvm -> Checks.run("plain, then under the agent", HiddenHostChecks.class, jvm));
  }

  @TestFactory
  Stream<DynamicNode> noThreadCanStart() {
    return Jdk.all().stream()
        .filter(jdk -> jdk.feature() < 24)
        .map(jdk -> jvm(jdk, Libraries.all()).property("java.security.manager", "allow"))
        .map(
            jvm ->
                Checks.run(
                    "under the agent", NoThreadChecks.class, jvm.agent("timeout=60000,log=off")));
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicNode> redisson() {
    Prerequisites.skipWithout("redis-server").ifPresent(Assumptions::abort);
    return Jdk.all().stream()
        .map(
            jdk ->
                Checks.run(
                    jdk.toString(),
                    RedissonChecks.class,
                    jvm(jdk, Libraries.all()).agent("order=shuffle,max_ttl=0")));
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicNode> plainJvm() {
    return Stream.concat(
        Jdk.all().stream().map(jdk -> plain(jdk, JdkChecks.class, Libraries.all())),
        Stream.of(Libraries.all(), withNetty41())
            .map(netty -> plain(Jdk.current(), NettyCacheChecks.class, netty)));
  }

  private static DynamicNode underAgent(Jdk jdk, Class<?> checks, Path[] classPath) {
    return Checks.run(jdk.toString(), checks, withAgent(jvm(jdk, classPath), ROTATE));
  }

  private static Jvm withAgent(Jvm jvm, String terms) {
    return jvm.agent()
        .property("inetrc", TempFiles.write("inetrc", terms).toString())
        .property(Zone.UNDER_AGENT, "true");
  }

  private static DynamicNode plain(Jdk jdk, Class<?> checks, Path[] classPath) {
    return Checks.run(checks.getSimpleName() + " on " + jdk, checks, jvm(jdk, classPath));
  }

  private static Jvm jvm(Jdk jdk, Path[] classPath) {
    return namespace
        .jvm(jdk)
        .options("--add-opens=java.base/java.net=ALL-UNNAMED")
        .classPath(classPath);
  }

  private static Path[] withNetty41() {
    return Stream.of(Libraries.copied("netty-4.1"), Libraries.allButNetty())
        .flatMap(Stream::of)
        .toArray(Path[]::new);
  }
}
