package io.inetrc.it.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Child;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.xbill.DNS.Type;

/** The jar on the class path of JDK 18 and later. */
class ProviderIT extends AgentFixture {
  private static final String OWN_PROVIDER =
      """
      import java.net.*;
      import java.net.spi.*;
      import java.util.stream.Stream;

      public class Own extends InetAddressResolverProvider implements InetAddressResolver {
        public String name() { return "own"; }
        public InetAddressResolver get(Configuration configuration) { return this; }
        public String lookupByAddress(byte[] address) { return "own.test"; }
        public Stream<InetAddress> lookupByName(String host, LookupPolicy policy)
            throws UnknownHostException {
          return Stream.of(InetAddress.getByAddress(host, new byte[] {10, 7, 7, 7}));
        }
      }
      """;

  @TempDir Path folder;

  private Jvm provided(Jdk jdk, String terms, String... commands) {
    return probe(jdk, commands)
        .withoutHostsFile()
        .classPath(Jvm.agentJar())
        .property("inetrc", TempFiles.write("inetrc", dns.inetrc() + terms).toString());
  }

  @OnJdksWithProviders
  void givesTheSameOrderAndTtlsWithTheJdksCacheOff(Jdk jdk) {
    dns.set("db.test", 0, "10.0.0.1").ptr("10.0.0.1", "db.test").negativeTtl(0);
    try (Child app = provided(jdk, "{order, rotate}. {usevc, true}.").start()) {
      assertThat(counts(app.ask("firsts five.test 100"))).hasSize(5).containsOnly(20);
      assertThat(dns.count("five.test", Type.A)).isEqualTo(1);
      assertThat(app.ask("unequal-urls five.test five.test")).isEqualTo("0");
      assertThat(app.ask("reverse 10.0.0.1")).isEqualTo("db.test");
      dns.remove("db.test");
      assertThat(app.ask("lookup db.test")).endsWith("db.test: no such name");
      dns.set("db.test", 0, "10.0.0.2");
      assertThat(app.ask("lookup db.test")).isEqualTo("10.0.0.2");
      assertThat(app.finish().stderr()).isEmpty();
    }
  }

  @OnJdksWithProviders
  void leavesTheJdksCacheOnIfTheUserConfiguredIt(Jdk jdk) {
    Result result =
        provided(jdk, "{order, rotate}.", "firsts five.test 100")
            .property("sun.net.inetaddr.ttl", "600")
            .run();
    assertThat(counts(result.stdout().strip())).containsExactly(100);
  }

  @OnJdksWithProviders
  void warnsOfWhatNeedsTheAgent(Jdk jdk) {
    Result result = provided(jdk, "{avoid_failed, 30}.", "lookup five.test").run();
    assertThat(result.lines()).containsExactly(FIVE);
    assertThat(result.stderr().lines()).singleElement().asString().contains("avoid_failed");
  }

  @OnJdksWithProviders
  void aBadFileStopsTheJvmAtItsFirstLookup(Jdk jdk) {
    Result result = provided(jdk, "{order, 5}.", "at-exit five.test", "lookup five.test").run();
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.stderr()).contains(":6:9: ").doesNotContain("\tat ");
  }

  @OnJdksWithProviders
  void nativeReachesTheApplicationsOwnProviderAndNeverUsAgain(Jdk jdk) throws IOException {
    Path source = Files.writeString(folder.resolve("Own.java"), OWN_PROVIDER);
    Command.of(jdk.tool("javac").toString(), source.toString()).run().succeeded();
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve("java.net.spi.InetAddressResolverProvider"), "Own");
    // With no lookup term, the defaults must leave DNS to that provider.
    String terms = "resolv_conf=" + TempFiles.write("resolv", "nameserver 127.0.0.1\n");
    for (boolean asAgent : List.of(true, false)) {
      Jvm jvm =
          probe(jdk, "lookup five.test", "reverse 10.7.7.7")
              .withoutHostsFile()
              .classPath(Jvm.agentJar(), folder)
              .property("inetrc", terms);
      Result result = (asAgent ? jvm.agent() : jvm).run();
      assertThat(result.lines()).containsExactly("10.7.7.7", "own.test");
      assertThat(result.stderr()).isEmpty();
    }
  }

  @OnJdksWithProviders
  void worksFromAJarThatWasUnpackedIntoTheApplication(Jdk jdk) {
    Command.of(jdk.tool("jar").toString(), "xf", Jvm.agentJar().toString())
        .directory(folder)
        .run()
        .succeeded();
    Result result =
        probe(jdk, "lookup five.test")
            .withoutHostsFile()
            .classPath(folder)
            .property("inetrc", TempFiles.write("inetrc", dns.inetrc()).toString())
            .run();
    assertThat(result.lines()).containsExactly(FIVE);
  }
}
