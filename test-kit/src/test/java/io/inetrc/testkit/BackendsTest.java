package io.inetrc.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.Proxy;
import java.net.URI;
import org.junit.jupiter.api.Test;

class BackendsTest {
  @Test
  void countsRequestsAcrossAStop() throws IOException {
    try (Backends backends = Backends.start("127.0.0.1")) {
      get(backends);
      backends.stop("127.0.0.1");
      assertThatThrownBy(() -> get(backends)).isInstanceOf(ConnectException.class);
      backends.restart("127.0.0.1");
      get(backends);
      assertThat(backends.counts()).containsExactly(entry("127.0.0.1", 2));
    }
  }

  private static void get(Backends backends) throws IOException {
    URI uri = URI.create("http://127.0.0.1:" + backends.port());
    try (InputStream body = uri.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      assertThat(body).hasContent("127.0.0.1");
    }
  }
}
