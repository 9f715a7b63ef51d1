package io.inetrc.it.sockets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.inetrc.testkit.Await;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/**
 * Holds on a plain JVM whose kernel gives up early, and under connect_timeout where it does not.
 */
final class KernelTimeoutChecks {
  public void everyConnectEndsWithTheKernelsException() throws Exception {
    InetSocketAddress silent = Peers.address(Peers.silent());
    Map<Dialer, FutureTask<Throwable>> ends = new EnumMap<>(Dialer.class);
    for (Dialer dialer : Dialer.values()) {
      ends.put(dialer, new FutureTask<>(() -> catchThrowable(() -> dialer.dial(silent))));
      new Thread(ends.get(dialer)).start();
    }
    for (Dialer dialer : Dialer.values()) {
      // Left to itself, the kernel takes over two minutes.
      assertThat(ends.get(dialer).get(Await.PATIENCE.toSeconds() / 2, TimeUnit.SECONDS))
          .as("%s", dialer)
          .isInstanceOf(ConnectException.class)
          .hasMessageContaining("Connection timed out");
    }
  }
}
