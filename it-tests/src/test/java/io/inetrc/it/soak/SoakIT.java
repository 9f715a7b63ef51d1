package io.inetrc.it.soak;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Child;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Result;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.LoggerFactory;
import org.xbill.DNS.Message;

/** Short by default. {@code benchmarks/soak} runs it for longer, and with other seeds. */
class SoakIT {
  private static final int SECONDS = Integer.getInteger("soak.seconds", 8);
  private static final long SEED = Long.getLong("soak.seed", 1);

  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void answersStayRightAndNothingLeaks(Jdk jdk, @TempDir Path directory) throws IOException {
    Path inetrc = directory.resolve("inetrc");
    Editions.writeFirst(inetrc);
    Jvm jvm =
        Jvm.on(jdk)
            .options("-Xmx512m", "-XX:MarkSweepDeadRatio=0")
            .agent(inetrc)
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
        .allMatch(line -> line.contains("no fresh answer") || line.contains("last good settings"));
  }
}
