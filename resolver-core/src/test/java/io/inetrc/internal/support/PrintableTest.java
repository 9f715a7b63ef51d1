package io.inetrc.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PrintableTest {
  @Test
  void escapesWhatCouldForgeALineOrSteerATerminal() {
    assertThat(Printable.of("a\r\nb\u001b[2J\u009b\u202e"))
        .isEqualTo("a\\x{d}\\x{a}b\\x{1b}[2J\\x{9b}\\x{202e}");
  }

  @Test
  void keepsOrdinaryTextInAnyScript() {
    assertThat(Printable.of("bücher.例え _x-1")).isEqualTo("bücher.例え _x-1");
  }
}
