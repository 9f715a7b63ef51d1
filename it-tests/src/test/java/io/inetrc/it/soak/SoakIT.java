package io.inetrc.it.soak;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Child;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.LoggerFactory;
import org.xbill.DNS.Message;

/** Short by default. {@code benchmarks/soak} runs it for longer, and with other seeds. */
@Tag("slow")
class SoakIT {
  private static final int SECONDS = Integer.getInteger("soak.seconds", 8);
  private static final long SEED = Long.getLong("soak.seed", 1);
  private static final String NO_NEGATIVE_CACHE = "networkaddress.cache.negative.ttl=0";
  private static final List<String> EXPECTED_WARNINGS =
      List.of("no fresh answer", "last good settings", " differs: the JDK ");

  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void answersStayRightAndNothingLeaks(Jdk jdk, @TempDir Path directory) throws IOException {
    Path inetrc = directory.resolve("inetrc");
    Editions.writeFirst(inetrc);
    Jvm jvm =
        Jvm.on(jdk)
            .options("-Xmx512m", "-XX:MarkSweepDeadRatio=0")
            .agent(inetrc)
            .hostsFile(Files.writeString(directory.resolve("hosts"), Editions.JDK_HOSTS))
            // While the agent stands aside, the JDK would keep each failure and look like a leak.
            .property(
                "java.security.properties",
                Files.writeString(directory.resolve("security"), NO_NEGATIVE_CACHE).toString())
            .property("slf4j.internal.verbosity", "ERROR")
            .classPath(Jvm.locationOf(DnsServer.class), Jvm.locationOf(Message.class))
            .classPath(Jvm.locationOf(LoggerFactory.class))
            .mainClass(Soak.class)
            .arguments(inetrc.toString(), "" + SECONDS, "" + SEED)
            .timeout(Duration.ofMinutes(5));

    Result result;
    try (Child soak = jvm.start()) {
      for (String line = soak.readLine(); !line.equals(Soak.LAST_LINE); line = soak.readLine()) {
        System.out.println("JDK " + jdk.feature() + ", seed " + SEED + ": " + line);
      }
      result = soak.finish();
    }

    assertThat(result.succeeded().stderr().lines())
        .allMatch(line -> EXPECTED_WARNINGS.stream().anyMatch(line::contains));
  }
}
