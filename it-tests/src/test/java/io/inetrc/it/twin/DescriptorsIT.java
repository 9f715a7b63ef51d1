package io.inetrc.it.twin;

import static io.inetrc.it.twin.Twins.onBoth;
import static io.inetrc.it.twin.Twins.underTheAgent;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Gate;
import io.inetrc.testkit.Prerequisites;
import io.inetrc.testkit.Query;
import java.io.File;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** Many slow names at once, in a process that may open few files. */
@Execution(ExecutionMode.CONCURRENT)
class DescriptorsIT {
  private static final String ADDRESS = "192.0.2.1";
  private static final List<String> NAMES =
      IntStream.range(0, 300).mapToObj(i -> "n" + i + ".test").toList();

  @BeforeEach
  void skipWithoutLimits() {
    Prerequisites.skipWithout("prlimit").ifPresent(Assumptions::abort);
  }

  @Test
  void threeHundredSlowNamesResolveAtOnceAndLeaveDescriptors() {
    onBoth(
        machine -> {
          Gate gate = new Gate();
          DnsServer server = machine.onlyServer("options timeout:15").set("*.test", 60, ADDRESS);
          server.on(Query.any(), Behaviour.hold(gate));
          App app = limit(machine.start(), 1_024);

          app.begin(NAMES, 1, 0);
          Await.until(
              "no name waits for another's answer",
              () -> server.queries().stream().map(Query::name).distinct().count() == NAMES.size());
          int peak = peakOver(Duration.ofMillis(2_500), app);
          gate.open();

          assertThat(app.collect(NAMES.size())).extracting(Answer::text).containsOnly(ADDRESS);
          assertThat(peak).isLessThan(700);
        });
  }

  /** A plain JVM runs out here, and fails a part of the names. */
  @Test
  void aShortageSparesTheLastDescriptorsAndFailsNoLookup() {
    underTheAgent(
        machine -> {
          Gate gate = new Gate();
          DnsServer server = machine.onlyServer("options timeout:15").set("*.test", 60, ADDRESS);
          server.on(Query.any(), Behaviour.hold(gate));
          App app = limit(machine.start(), 256);

          app.begin(NAMES, 1, 0);
          gate.awaitHeld(20);
          int peak = peakOver(Duration.ofSeconds(2), app);
          gate.open();

          assertThat(app.collect(NAMES.size())).extracting(Answer::text).containsOnly(ADDRESS);
          assertThat(peak).isLessThan(256 - 16);
        });
  }

  private static App limit(App app, int descriptors) {
    Command.of("prlimit", "--pid=" + app.process().pid(), "--nofile=" + descriptors)
        .run()
        .succeeded();
    return app;
  }

  private static int peakOver(Duration time, App app) throws InterruptedException {
    File descriptors = new File("/proc/" + app.process().pid() + "/fd");
    int peak = 0;
    for (long waited = 0; waited < time.toMillis(); waited += 100) {
      Thread.sleep(100);
      peak = Math.max(peak, descriptors.list().length);
    }
    return peak;
  }
}
