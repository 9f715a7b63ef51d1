package io.inetrc.agent.internal.hooks.netty;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ClearingsTest {
  private long now = -5;
  private final Clearings clearings = new Clearings(() -> now);
  private final Object cache = new Object();

  @Test
  void theLatestClearingOfANameInItsCacheCounts() {
    clearings.add(cache, "early.test");
    now += 10;
    clearings.add(cache, null);
    now += 10;
    clearings.add(cache, "Late.test.");
    now += 10;
    assertThat(clearings.nanosSince(cache, "early.test")).isEqualTo(20);
    assertThat(clearings.nanosSince(cache, "late.test")).isEqualTo(10);
    assertThat(clearings.nanosSince(new Object(), "late.test")).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void tooManyNamesCountAsTheWholeCache() {
    for (int i = 0; i < Clearings.NAMES_PER_CACHE; i++) {
      clearings.add(cache, i + ".test");
    }
    assertThat(clearings.nanosSince(cache, "other.test")).isEqualTo(Long.MAX_VALUE);
    clearings.add(cache, "last.test");
    assertThat(clearings.nanosSince(cache, "other.test")).isZero();
  }
}
