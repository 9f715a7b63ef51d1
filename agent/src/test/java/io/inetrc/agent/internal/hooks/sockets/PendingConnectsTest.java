package io.inetrc.agent.internal.hooks.sockets;

import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.internal.order.FailedAddresses;
import io.inetrc.internal.support.Clock;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.ConnectionPendingException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PendingConnectsTest {
  private long now = Long.MAX_VALUE - Clock.SECOND;
  private final FailedAddresses failed = new FailedAddresses(() -> now);
  private final List<Long> alarms = new ArrayList<>();
  private final PendingConnects attempts =
      new PendingConnects(failed, () -> now, nanos -> alarms.add(now + nanos));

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
  void attemptCountsAsFailedFromHalfASecondUntilItSucceeds() throws UnknownHostException {
    failed.setSeconds(1);
    attempts.returned(pending(target("web.test", 2)), true);
    pass(300);
    Object socket = pending(target("web.test", 1));
    pass(499);
    assertThat(failed.snapshot()).isEmpty();
    pass(1);
    assertThat(failed.snapshot()).hasSize(1);
    pass(60_000);
    assertThat(failed.snapshot()).hasSize(1);
    attempts.returned(socket, true);
    pass(500);
    assertThat(failed.snapshot()).isEmpty();
    assertThat(alarms).as("with nothing pending").isEmpty();
  }

  @Test
  void anotherConnectionToTheAddressOutweighsAStalledAttempt() throws UnknownHostException {
    Object stalled = pending(target("web.test", 1));
    pass(500);
    attempts.returned(pending(target("web.test", 1)), true);
    pass(5000);
    assertThat(failed.snapshot()).isEmpty();
    attempts.threw(stalled, new ConnectException("Connection timed out"));
    assertThat(failed.snapshot()).hasSize(1);
  }

  @Test
  void attemptThatNobodyFinishesIsForgotten() throws UnknownHostException {
    failed.setSeconds(1);
    Object socket = pending(target("web.test", 1));
    pass(PendingConnects.FORGOTTEN / Clock.MILLISECOND + 1000);
    attempts.closing(socket);
    assertThat(failed.snapshot()).isEmpty();
    assertThat(alarms).isEmpty();
  }

  @Test
  void attemptThatEndedInALocalErrorDoesNotStall() throws UnknownHostException {
    Object socket = pending(target("web.test", 1));
    attempts.threw(socket, new IllegalStateException());
    pass(1000);
    attempts.closing(socket);
    assertThat(failed.snapshot()).isEmpty();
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

  private void pass(long millis) {
    for (long i = 0; i < millis; i++) {
      now += Clock.MILLISECOND;
      if (alarms.removeIf(moment -> Clock.reached(now, moment))) {
        attempts.sweep();
      }
    }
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
