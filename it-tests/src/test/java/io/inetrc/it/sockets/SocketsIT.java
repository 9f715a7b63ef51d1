package io.inetrc.it.sockets;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.it.clients.Checks;
import io.inetrc.it.clients.Libraries;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** connect_timeout and the default options, on the JDK's sockets and on Netty's. */
class SocketsIT {
  private Namespace namespace;

  @BeforeEach
  void createNamespace() {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    namespace = Namespace.create();
  }

  @AfterEach
  void closeNamespace() {
    if (namespace != null) {
      namespace.close();
    }
  }

  @TestFactory
  Stream<DynamicNode> optionsAndEdits() {
    return onEveryJdk(SocketChecks.class, jdk -> underAgent(jvm(jdk), SocketChecks.TERMS));
  }

  @Tag("slow")
  @TestFactory
  DynamicNode optionsAndEditsOnNetty41() {
    Jvm jvm = bare(Jdk.current()).classPath(Libraries.copied("netty-4.1"));
    jvm.classPath(Libraries.allButNetty());
    return Checks.run("4.1", SocketChecks.class, underAgent(jvm, SocketChecks.TERMS));
  }

  @TestFactory
  Stream<DynamicNode> connectTimeoutBesideTheOtherHooks() {
    String terms = "{connect_timeout, 700}. {avoid_failed, 5}. {drain, 5}.";
    return onEveryJdk(KernelTimeoutChecks.class, jdk -> underAgent(jvm(jdk), terms));
  }

  @TestFactory
  DynamicNode plainJvmWhoseKernelGivesUp() {
    namespace.command("sh", "-c", "echo 1 >/proc/sys/net/ipv4/tcp_syn_retries").run().succeeded();
    return Checks.run("plain", KernelTimeoutChecks.class, jvm(Jdk.current()));
  }

  @TestFactory
  DynamicNode resolversOwnSockets() {
    Jvm jvm = underAgent(jvm(Jdk.current()), ResolverSocketChecks.TERMS);
    return Checks.run("agent", ResolverSocketChecks.class, jvm);
  }

  @Tag("slow")
  @TestFactory
  Stream<DynamicNode> attaching() {
    return onEveryJdk(
        AttachChecks.class, jdk -> jvm(jdk).property("inetrc.jar", Jvm.agentJar().toString()));
  }

  @Test
  void whatAnotherPlatformLacksIsOneWarningEach() {
    String terms =
        "connect_timeout=900,inet_default_connect_options=[keepalive=true,user_timeout=2000]";
    Jvm jvm = namespace.jvm(Jdk.current()).property("os.name", "FreeBSD").agent(terms);
    Result result = jvm.mainClass(TwoConnections.class).run().succeeded();
    assertThat(result.lines()).containsExactly("true", "true");
    assertThat(result.stderr())
        .hasLineCount(2)
        .contains("it needs Linux", "user_timeout: this platform lacks it");
  }

  @Test
  void underASecurityManagerThatGrantsOnlySockets() {
    Assumptions.assumeTrue(Jdk.current().feature() < 24, "no security manager in this JDK");
    String policy =
        """
        grant {
          permission java.net.SocketPermission "127.0.0.1", "connect,listen,accept";
        };
        """;
    Jvm jvm =
        namespace
            .jvm(Jdk.current())
            .property("java.security.manager", "")
            .property("java.security.policy", TempFiles.write("policy", policy).toString())
            .agent(
                "avoid_failed=5,connect_timeout=900,inet_default_connect_options=[keepalive=true]");
    Result result = jvm.mainClass(TwoConnections.class).run().succeeded();
    assertThat(result.lines()).containsExactly("true", "true");
    assertThat(result.stderr()).doesNotContain("io.inetrc - ");
  }

  static final class TwoConnections {
    private TwoConnections() {}

    public static void main(String[] arguments) throws IOException {
      InetAddress loopback = InetAddress.getLoopbackAddress();
      try (ServerSocket server = new ServerSocket(0, 5, loopback)) {
        for (int i = 0; i < 2; i++) {
          try (Socket socket = new Socket(loopback, server.getLocalPort())) {
            System.out.println(socket.getKeepAlive());
          }
        }
      }
    }
  }

  private static Stream<DynamicNode> onEveryJdk(Class<?> checks, Function<Jdk, Jvm> jvm) {
    return Jdk.all().stream().map(jdk -> Checks.run(jdk.toString(), checks, jvm.apply(jdk)));
  }

  private static Jvm underAgent(Jvm jvm, String terms) {
    return jvm.property("inetrc", TempFiles.write("inetrc", terms).toString()).agent();
  }

  private Jvm jvm(Jdk jdk) {
    return bare(jdk).classPath(Libraries.all());
  }

  private Jvm bare(Jdk jdk) {
    return namespace
        .jvm(jdk)
        .options("-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal")
        .options(Kernel.OPENS);
  }
}
