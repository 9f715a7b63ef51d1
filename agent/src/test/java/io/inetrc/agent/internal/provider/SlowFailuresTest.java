package io.inetrc.agent.internal.provider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.inetrc.internal.support.Clock;
import java.net.UnknownHostException;
import org.junit.jupiter.api.Test;

class SlowFailuresTest {
  private long now;
  private int lookups;
  private final SlowFailures failures = new SlowFailures(() -> now);

  private void failAfter(long nanos) {
    SlowFailures.Lookup lookup =
        () -> {
          lookups++;
          now += nanos;
          throw new UnknownHostException("a.test: why");
        };
    assertThatThrownBy(() -> failures.share("a.test", lookup)).hasMessage("a.test: why");
  }

  @Test
  void thoseWhoQueuedBehindATimeoutShareItAndLaterCallersAskAgain() {
    failAfter(10 * Clock.SECOND);
    failAfter(10 * Clock.SECOND);
    assertThat(lookups).isEqualTo(1);
    now += Clock.SECOND;
    failAfter(10 * Clock.SECOND);
    assertThat(lookups).isEqualTo(2);
  }

  @Test
  void aQuickFailureIsNotKept() {
    failAfter(Clock.MILLISECOND);
    failAfter(Clock.MILLISECOND);
    assertThat(lookups).isEqualTo(2);
  }
}
