package io.inetrc.agent.internal.hooks.sockets;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.order.FailedAddresses;
import io.inetrc.internal.support.Clock;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.ConnectionPendingException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PendingConnectsTest {
  private long now = Long.MAX_VALUE - Clock.SECOND;
  private final FailedAddresses failed = new FailedAddresses(() -> now);
  private final PendingConnects attempts = new PendingConnects(failed, () -> now);

  @BeforeEach
  void switchOn() {
    failed.setSeconds(600);
  }

  @ParameterizedTest
  @CsvSource({
    // another connection to this name, after so many ms; closed so many ms later; is a failure
    "other.test, 0,    99,   false",
    "other.test, 0,    100,  true",
    "other.test, 5000, 0,    true",
    "web.test,   250,  0,    false",
    "web.test,   5000, 1000, false",
    "web.test,   5000, 1001, true",
  })
  void closingAPendingAttempt(String name, int connectedAfter, int closedAfter, boolean isFailure)
      throws UnknownHostException {
    Object socket = pending(target("web.test", 1));
    now += connectedAfter * Clock.MILLISECOND;
    attempts.returned(pending(target(name, 2)), true);
    now += closedAfter * Clock.MILLISECOND;
    attempts.closing(socket);
    assertThat(failed.snapshot()).hasSize(isFailure ? 1 : 0);
  }

  @Test
  void connectionFromBeforeTheAttemptIsNoRival() throws UnknownHostException {
    attempts.returned(pending(target("web.test", 2)), true);
    now++;
    Object socket = pending(target("web.test", 1));
    now += PendingConnects.SHORTEST_TIMEOUT;
    attempts.closing(socket);
    assertThat(failed.snapshot()).hasSize(1);
  }

  @Test
  void secondConnectLeavesThePendingAttempt() throws UnknownHostException {
    InetSocketAddress first = target("web.test", 1);
    Object socket = pending(first);
    attempts.begun(socket, target("web.test", 2));
    attempts.threw(socket, new ConnectionPendingException());
    attempts.threw(socket, new ConnectException("Connection refused"));
    assertThat(failed.snapshot())
        .extracting(FailedAddresses.Avoided::address)
        .containsExactly(first.getAddress());
  }

  @Test
  void attemptsPastTheLimitAreNotFollowed() throws UnknownHostException {
    InetSocketAddress target = target("web.test", 1);
    List<Object> sockets =
        Stream.generate(() -> pending(target)).limit(PendingConnects.MAX_PENDING + 1L).toList();
    attempts.threw(sockets.get(PendingConnects.MAX_PENDING), new ConnectException());
    assertThat(failed.snapshot()).isEmpty();
    attempts.threw(sockets.get(0), new ConnectException());
    assertThat(failed.snapshot()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "connection timed out: web.test/192.0.2.1:80, /192.0.2.1",
    "connection timed out after 5 ms: /[fe80:0:0:0:0:0:0:1%eth9]:80, /fe80:0:0:0:0:0:0:1",
    "connection timed out: /[fd00:0:0:0:0:0:0:1]:80, /fd00:0:0:0:0:0:0:1",
    "connection timed out: web.test/<unresolved>:80, null",
    "connection timed out: /run/app.sock, null",
    "too slow, null",
    ", null"
  })
  void readsTheAddressOfNettysTimeout(String message, String address) {
    assertThat(String.valueOf(Symptoms.addressIn(message))).isEqualTo(address);
  }

  private Object pending(InetSocketAddress target) {
    Object socket = new Object();
    attempts.begun(socket, target);
    attempts.returned(socket, false);
    return socket;
  }

  private static InetSocketAddress target(String name, int last) throws UnknownHostException {
    return new InetSocketAddress(
        InetAddress.getByAddress(name, new byte[] {127, 0, 0, (byte) last}), 80);
  }
}
