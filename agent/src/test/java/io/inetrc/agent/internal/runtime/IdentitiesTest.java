package io.inetrc.agent.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.junit.jupiter.api.Test;

class IdentitiesTest {
  private long now;
  private final Identities identities = new Identities(() -> now);

  private static InetAddress[] answer(int... hosts) throws UnknownHostException {
    InetAddress[] addresses = new InetAddress[hosts.length];
    for (int i = 0; i < hosts.length; i++) {
      addresses[i] = InetAddress.getByAddress(new byte[] {10, 0, 0, (byte) hosts[i]});
    }
    return addresses;
  }

  @Test
  void theFirstAddressStaysFirstWhileItIsInTheAnswer() throws Exception {
    identities.steady("a.test", answer(1, 2, 3));
    assertThat(identities.steady("A.test", answer(2, 3, 1))).containsExactly(answer(1, 2, 3));
    assertThat(identities.steady("a.test", answer(3, 2))).containsExactly(answer(3, 2));
  }

  @Test
  void urlsKeepItForThirtySecondsAfterItHasLeft() throws Exception {
    identities.lasting("a.test", answer(1, 2));
    now += 29 * Clock.SECOND;
    assertThat(identities.lasting("a.test", answer(3, 4))).isEqualTo(answer(1)[0]);
    now += Clock.SECOND;
    assertThat(identities.lasting("a.test", answer(3, 4))).isEqualTo(answer(3)[0]);
  }
}
