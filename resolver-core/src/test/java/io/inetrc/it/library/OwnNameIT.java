package io.inetrc.it.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Result;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnNameIT {
  private static final String HOSTS =
      """
      10.0.0.1 a.b.Corp.test
      10.0.0.2 db.notcorp.test
      10.0.0.3 listed.corp.test listed
      """;

  /** No name server runs here, so {@code InetAddress.getLocalHost} would fail on two of these. */
  @ParameterizedTest
  @CsvSource({"me.corp.test,other.test", "listed,other.test", "unlisted,corp.test"})
  void theMachinesNameNeedsNoServerAndGivesTheDomainToLeaveOff(String name, String search) {
    Namespace.skipReason().ifPresent(Assumptions::abort);
    try (Namespace namespace = Namespace.create()) {
      namespace.hostName(name).hosts(HOSTS).resolvConf("search " + search + "\n");

      Result result =
          Packaged.running(namespace.jvm(Jdk.current()), OwnNameProbe.class)
              .arguments("10.0.0.1", "10.0.0.2")
              .run();

      assertThat(result.succeeded().lines()).containsExactly(name, "a.b", "db.notcorp.test");
    }
  }
}
