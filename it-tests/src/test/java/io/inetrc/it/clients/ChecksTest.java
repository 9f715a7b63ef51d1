package io.inetrc.it.clients;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ChecksTest {
  static final class Forgetful {
    public void runs() {}

    void forgotten() {}
  }

  @Test
  void checkThatIsNotPublicIsAnError() {
    assertThatThrownBy(() -> Checks.namesIn(Forgetful.class))
        .hasMessageContaining("forgotten() would never run");
  }
}
