package io.inetrc.pools;

import io.inetrc.testkit.Jdk;
import java.io.IOException;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The bars of {@code drain}, on the newest version of each client. */
class NewestClientsIT {
  private static final boolean SLOW = Boolean.getBoolean("inetrc.slow");

  @ParameterizedTest
  @MethodSource("io.inetrc.testkit.Jdk#all")
  void busyPoolsFollowDnsAndNoRequestFails(Jdk jdk) throws IOException {
    Site.skipReason().ifPresent(Assumptions::abort);
    Bars.check(jdk, Libraries.NEWEST, SLOW);
  }
}
