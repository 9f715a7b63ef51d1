package io.inetrc.it.clients;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.inetrc.testkit.Await;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.time.Duration;

/** Keeps checks around the half second after which a connect counts as failed free of the load. */
final class Stalls {
  private static final Duration STALL = Duration.ofMillis(500);
  private static final int TRIES = 20;

  interface Scene {
    void play(Target silent) throws Exception;
  }

  private Stalls() {}

  /**
   * Checks that connects which the scene begins and ends do not count against the address. A scene
   * that was held up may rightly count, so it is played again.
   */
  static void spares(Site site, Scene scene) throws Exception {
    for (int i = 0; i < TRIES; i++) {
      Target target = Target.silent(site);
      long start = System.nanoTime();
      scene.play(target);
      if (System.nanoTime() - start < STALL.toNanos()) {
        awaitOne(site);
        assertThat(target.isAvoided()).isFalse();
        return;
      }
    }
    abort("this machine is too busy to end a connect within " + STALL.toMillis() + " ms");
  }

  /** Waits until a new connect has stalled. By then every earlier one that is pending has too. */
  static void awaitOne(Site site) throws IOException {
    Target witness = Target.silent(site);
    try (SocketChannel channel = SocketChannel.open()) {
      channel.configureBlocking(false);
      channel.connect(witness.first);
      Await.until("a pending connect counts", witness::isAvoided);
    }
  }
}
