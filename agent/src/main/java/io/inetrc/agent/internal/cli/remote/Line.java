package io.inetrc.agent.internal.cli.remote;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.control.Reply;
import io.inetrc.agent.internal.control.Request;
import io.inetrc.agent.internal.control.Wire;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The socket on which the agent calls back. There is one for each JVM, so commands take turns. */
final class Line implements AutoCloseable {
  private static final Duration PAUSE = Duration.ofMillis(200);

  private final ServerSocketChannel server;
  private final Path path;
  private final Duration patience;

  private Line(ServerSocketChannel server, Path path, Duration patience) {
    this.patience = patience;
    this.server = server;
    this.path = path;
  }

  static Line open(Target target, Duration patience)
      throws IOException, Failure, InterruptedException {
    Path directory = target.newWorkDirectory();
    Path socket = directory.resolve("socket");
    ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      server.bind(UnixDomainSocketAddress.of(socket)).configureBlocking(false);
      target.handOver(socket);
      Path path = target.tmp().resolve(Wire.socketName(target.innerPid()));
      takeTurn(socket, path, patience);
      return new Line(server, path, patience);
    } catch (IOException | Failure | InterruptedException e) {
      server.close();
      throw e;
    } finally {
      Files.deleteIfExists(socket);
      Files.delete(directory);
    }
  }

  // Making a link fails if the name is taken, where a rename would replace the other socket.
  private static void takeTurn(Path socket, Path path, Duration patience)
      throws IOException, Failure, InterruptedException {
    for (long tries = patience.dividedBy(PAUSE); tries > 0; tries--) {
      try {
        Files.createLink(path, socket);
        return;
      } catch (FileAlreadyExistsException taken) {
        removeIfAbandoned(path);
        Thread.sleep(PAUSE.toMillis());
      }
    }
    throw new Failure(Failure.Kind.FAILED, "another command holds " + path);
  }

  private static void removeIfAbandoned(Path path) throws IOException, Failure {
    if (Files.isSymbolicLink(path)) {
      throw new Failure(Failure.Kind.FAILED, path + " is a link, and in the way; remove it");
    }
    try (SocketChannel probe = SocketChannel.open(StandardProtocolFamily.UNIX)) {
      probe.configureBlocking(false);
      probe.connect(UnixDomainSocketAddress.of(path));
    } catch (ConnectException nobodyListens) {
      Files.deleteIfExists(path);
    } catch (SocketException goneOrBusy) {
      // The next try will tell.
    }
  }

  /** Returns null if the agent has not called in time. */
  @Nullable Reply exchange(Request request, Duration wait) throws IOException, Failure {
    long deadline = System.nanoTime() + wait.toNanos();
    try (Selector selector = Selector.open()) {
      server.register(selector, SelectionKey.OP_ACCEPT);
      while (deadline - System.nanoTime() > 0) {
        selector.select(PAUSE.toMillis());
        selector.selectedKeys().clear();
        SocketChannel caller = server.accept();
        Reply reply = caller == null ? null : talk(caller, request);
        if (reply != null) {
          return reply;
        }
      }
    }
    return null;
  }

  private @Nullable Reply talk(SocketChannel caller, Request request) throws Failure {
    CompletableFuture.delayedExecutor(patience.toMillis(), MILLISECONDS)
        .execute(() -> hangUp(caller));
    try {
      request.writeTo(caller);
      return Reply.readFrom(caller);
    } catch (IOException anotherCommandsProbe) {
      return null;
    } finally {
      hangUp(caller);
    }
  }

  private static void hangUp(SocketChannel caller) {
    try {
      caller.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() throws IOException {
    try (server) {
      Files.deleteIfExists(path);
    }
  }
}
