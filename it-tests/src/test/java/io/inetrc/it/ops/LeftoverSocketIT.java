package io.inetrc.it.ops;

import static io.inetrc.it.ops.Ops.ready;
import static io.inetrc.it.ops.Ops.status;
import static org.assertj.core.api.Assertions.assertThat;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a killed command, or an earlier process with the same id, has left in /tmp. */
@EnabledOnOs(OS.LINUX)
@Tag("slow")
class LeftoverSocketIT {
  private final Path inetrc = TempFiles.write("inetrc", pinning(0));
  private int edits;

  @ParameterizedTest
  @MethodSource(Ops.EVERY_JDK)
  void itCostsNoEndlessRunOfThreads(Jdk jdk) throws IOException {
    try (Child app = ready(Jvm.on(jdk).agent(inetrc).mainClass(JmxApp.class).start())) {
      Path socket = Path.of("/tmp/.inetrc_pid" + app.pid());
      Path obstacle = socket.resolve("obstacle");
      try {
        letRoundsPass(app);
        try (ServerSocketChannel killed = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
          killed.bind(UnixDomainSocketAddress.of(socket));
        }
        assertThat(threadsStartedInSomeRounds(app)).as("while nobody has attached").isZero();
        status(jdk, app.pid());

        // Like another user's socket, the agent can neither use this nor delete it.
        Files.createDirectories(obstacle);
        Await.until("it gives up", () -> threadsStartedInSomeRounds(app) == 0);
        Files.delete(obstacle);
        Files.delete(socket);
        assertThat(status(jdk, app.pid()).get("started").getAsBoolean()).isTrue();
      } finally {
        if (Files.isDirectory(socket)) {
          Files.deleteIfExists(obstacle);
        }
        Files.deleteIfExists(socket);
      }
    }
  }

  private long threadsStartedInSomeRounds(Child app) throws IOException {
    long before = Long.parseLong(app.ask("threads"));
    letRoundsPass(app);
    return Long.parseLong(app.ask("threads")) - before;
  }

  /** An edit takes two of the rounds in which the agent also looks for the socket. */
  private void letRoundsPass(Child app) throws IOException {
    app.ask("lookup db.test");
    Files.writeString(inetrc, pinning(++edits));
    Await.until("it has reloaded", () -> app.ask("lookup db.test").equals("10.0.0." + edits));
  }

  private static String pinning(int host) {
    return "{lookup, [file]}. {resolv_conf, \"\"}. {host, {10,0,0," + host + "}, [\"db.test\"]}.";
  }
}
