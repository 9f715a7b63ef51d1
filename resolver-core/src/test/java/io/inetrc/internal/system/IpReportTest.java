package io.inetrc.internal.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.inetrc.InterfaceEntry.Flag;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a test cannot set up in a namespace on every kernel. */
class IpReportTest {
  @ParameterizedTest
  @CsvSource({
    "192.0.2.1,c0:00:02:01",
    "::1,00:00:00:00:00:00:00:00:00:00:00:00:00:00:00:01",
    "00:11:22:33:44:55:66:77,00:11:22:33:44:55:66:77"
  })
  void hardwareAddressesAreAlwaysBytes(String printed, String bytes) throws IOException {
    String output = "[{\"ifindex\":2,\"ifname\":\"t\",\"address\":\"" + printed + "\"}]";

    assertThat(IpReport.parse(output).get(0).hardwareAddress()).contains(bytes);
  }

  @Test
  void passesOverFlagsFieldsAndFamiliesItDoesNotKnow() throws IOException {
    String output =
        """
        [ { "ifindex": 2, "link": null, "ifname": "a\\"\\\\\\t\\u001b", "xdp": {"prog": [1.5, {}]},
            "flags": ["UP", "M-DOWN", "SLAVE"],
            "addr_info": [{"family": "mctp", "local": "8"}, {}] } ]
        """;

    assertThat(IpReport.parse(output))
        .singleElement()
        .satisfies(
            link -> {
              assertThat(link.name()).isEqualTo("a\"\\\t\u001b");
              assertThat(link.flags()).containsExactly(Flag.UP, Flag.RUNNING, Flag.SLAVE);
            });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[",
        "[}",
        "[{\"ifname\":\"l",
        "[{}]",
        "[{\"ifname\":\"a\",\"ifindex\":\"b\"}]"
      })
  void refusesBrokenOutput(String output) {
    assertThatIOException().isThrownBy(() -> IpReport.parse(output));
  }
}
