package io.inetrc.agent.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.support.Clock;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AgentRuntimeTest {
  private long now = Long.MAX_VALUE - 5 * Clock.SECOND;
  private final long begin = now;
  private final List<Long> startsAtSeconds = new ArrayList<>();
  private final AgentRuntime runtime =
      new AgentRuntime() {
        @Override
        long nanos() {
          return now;
        }
      };

  @Test
  void aFailingStartIsTriedAgainEverMoreRarely() {
    failWith("log=off", new NoClassDefFoundError("Engine"));
    lookUpFor(200);
    assertThat(startsAtSeconds).containsExactly(0L, 1L, 3L, 7L, 15L, 31L, 63L, 123L, 183L);
    assertThat(runtime.whyAside()).contains("cannot start", "Engine");
  }

  @Test
  void aStartThatExhaustsTheHeapIsTheLast() {
    failWith("log=off", new OutOfMemoryError());
    lookUpFor(200);
    assertThat(startsAtSeconds).containsExactly(0L);
    assertThat(runtime.isActing()).isFalse();
  }

  @Test
  void noLookupStartsTheResolverWhileSwitchedOffOrUnderAudit() {
    failWith("log=off,enabled=false", new NoClassDefFoundError());
    lookUpFor(1);
    runtime.configure(Inetrc.fromArgument("log=off,audit=true"));
    lookUpFor(1);
    runtime.configure(Inetrc.fromArgument("log=off"));
    lookUpFor(1);
    assertThat(startsAtSeconds).containsExactly(2L);
  }

  private void failWith(String terms, Error fault) {
    runtime.configure(Inetrc.fromArgument(terms));
    runtime.runOn(
        () -> {
          startsAtSeconds.add((now - begin) / Clock.SECOND);
          throw fault;
        });
  }

  private void lookUpFor(int seconds) {
    for (int i = 0; i < 10 * seconds; i++) {
      assertThat(runtime.lookups()).isNull();
      now += Clock.SECOND / 10;
    }
  }
}
