package io.inetrc.agent.internal.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class JdkCacheTest {
  private long now;
  private final List<String> asked = new ArrayList<>();

  @Test
  void keepsAnswersAndDenialsForTheirTimes() throws UnknownHostException {
    lookUpEachSecond(new JdkCache(() -> now, 30, 10), 31);
    assertThat(asked).containsExactly("a 0", "none 0", "none 10", "none 20", "a 30", "none 30");
  }

  @Test
  void keepsNothingThatTheJdkStillKeeps() throws UnknownHostException {
    lookUpEachSecond(new JdkCache(() -> now, 0, 0), 2);
    assertThat(asked).containsExactly("a 0", "none 0", "a 1", "none 1");
  }

  private void lookUpEachSecond(JdkCache cache, int seconds) throws UnknownHostException {
    for (; now < seconds * Clock.SECOND; now += Clock.SECOND) {
      assertThat(cache.addresses("a", this::below)).hasSize(1);
      assertThatThrownBy(() -> cache.addresses("none", this::below)).hasMessage("none");
    }
  }

  private InetAddress[] below(String host) throws UnknownHostException {
    asked.add(host + " " + now / Clock.SECOND);
    if (host.equals("none")) {
      throw new UnknownHostException(host);
    }
    return new InetAddress[] {InetAddress.getLoopbackAddress()};
  }
}
