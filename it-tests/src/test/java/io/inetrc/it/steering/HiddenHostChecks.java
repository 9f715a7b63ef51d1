package io.inetrc.it.steering;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Query;
import java.net.InetAddress;
import org.xbill.DNS.Rcode;

/** Under an empty {@code jdk.includeInExceptions}, on JDK 25 and later. */
@SuppressWarnings("AddressSelection")
final class HiddenHostChecks {
  private final Zone zone = new Zone();

  public void neitherHostNorServerIsNamed() throws Exception {
    Zone.assertWhoAnswers(() -> InetAddress.getByName("two.test"));
    zone.dns.on(Query.named("secret.broken.test"), Behaviour.rcode(Rcode.SERVFAIL));
    assertFails("secret.test", "Name or service not known");
    assertFails("secret.broken.test", "Temporary failure in name resolution");
  }

  private static void assertFails(String name, String words) {
    assertThatThrownBy(() -> InetAddress.getByName(name))
        .hasMessageStartingWith(" " + words)
        .hasMessageNotContainingAny("secret", "127.0.0.1")
        .hasNoCause();
  }
}
