package io.inetrc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServicesTest {
  @TempDir Path directory;
  private Services services;

  @BeforeEach
  void readFile() throws IOException {
    String text =
        """
        \ufeffhttp\t80/tcp  www web# comment
        shell 514/tcp cmd syslog
          syslog 514/udp\r
        # hidden 1/tcp
        echo 4/ddp
        echo 7/tcp
        noport
        noprotocol 81
        toolarge 65536/tcp
        """;
    services = Services.fromFile(Files.writeString(directory.resolve("services"), text));
  }

  @Test
  void findsAPortByNameOrAliasInItsExactCase() {
    assertThat(services.port("http")).hasValue(80);
    assertThat(services.port("web", Protocol.TCP)).hasValue(80);
    assertThat(services.port("http", Protocol.UDP)).isEmpty();
    assertThat(services.port("HTTP")).isEmpty();
  }

  @Test
  void theFirstLineOfTheProtocolWins() {
    assertThat(services.name(514)).contains("shell");
    assertThat(services.name(514, Protocol.UDP)).contains("syslog");
    assertThat(services.port("echo")).hasValue(4);
    assertThat(services.port("echo", Protocol.TCP)).hasValue(7);
  }

  @Test
  void skipsCommentsAndMalformedLines() {
    assertThat(new String[] {"comment", "hidden", "noport", "noprotocol", "toolarge", ""})
        .allSatisfy(name -> assertThat(services.port(name)).isEmpty());
  }

  @Test
  void refusesAFileThatIsMissingOrTooLarge() throws IOException {
    Path large = Files.write(directory.resolve("large"), new byte[(8 << 20) + 1]);

    assertThatIOException()
        .isThrownBy(() -> Services.fromFile(large))
        .withMessage(large + ": larger than 8 MiB");
    assertThatIOException().isThrownBy(() -> Services.fromFile(directory.resolve("missing")));
  }
}
