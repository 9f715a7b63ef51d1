package io.inetrc.agent.internal.hooks.pools.decision;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TcpProberTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @Test
  void aListenerAcceptsAndSeesAConnectionThatEndsAtOnce() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 1, LOOPBACK)) {
      assertThat(new TcpProber().accepting(Set.of(LOOPBACK), server.getLocalPort()))
          .containsExactly(LOOPBACK);
      try (Socket probe = server.accept()) {
        assertThat(probe.getInputStream().read()).isEqualTo(-1);
      }
    }
  }

  @Test
  void aPortThatIsHeldWithoutListeningDoesNot() throws IOException {
    try (Socket held = new Socket()) {
      held.bind(new InetSocketAddress(LOOPBACK, 0));
      assertThat(new TcpProber().accepting(Set.of(LOOPBACK), held.getLocalPort())).isEmpty();
    }
  }
}
