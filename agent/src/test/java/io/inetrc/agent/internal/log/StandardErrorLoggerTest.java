package io.inetrc.agent.internal.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandardErrorLoggerTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1970-01-01T00:00:00.000Z",
        "1969-12-31T23:59:59.999Z",
        "2028-02-29T03:04:05.006Z",
        "2100-12-31T23:40:50.120Z"
      })
  void aTimeHasAlwaysTheSameWidth(String time) {
    assertThat(StandardErrorLogger.utc(Instant.parse(time).toEpochMilli())).isEqualTo(time);
  }
}
