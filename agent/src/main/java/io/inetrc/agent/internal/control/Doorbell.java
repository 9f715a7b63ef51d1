package io.inetrc.agent.internal.control;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.inetrc.internal.support.DaemonThreads;
import io.inetrc.internal.support.Log;
import java.io.File;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.UserPrincipal;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Notices a waiting command line and calls it back. The command line listens, on a Unix socket that
 * only this JVM's user can open, so nothing listens or lingers here. Loading an agent for each
 * command instead would cost native memory that is never freed, and the JVM's warning each time.
 *
 * <p>The command line takes this class being loaded to mean that the bell is being checked.
 */
public final class Doorbell {
  private static final long EARLY_PERIOD_NANOS = 500_000_000;

  /** One call does, unless it fails or meets another command's probe. */
  private static final int CALLS_PER_SOCKET = 5;

  private final Controlled agent;
  private final Log log;
  private final File socket =
      Wire.directory().resolve(Wire.socketName(ProcessHandle.current().pid())).toFile();
  private final DaemonThreads threads = new DaemonThreads("control");
  private final AtomicBoolean answering = new AtomicBoolean();
  private final AtomicBoolean watching = new AtomicBoolean();
  private List<?> lastSocket = List.of();
  private int calls;

  public Doorbell(Controlled agent, Log log) {
    this.agent = agent;
    this.log = log;
  }

  /** Costs one look at a file. Never waits. */
  public void check() {
    if (!socket.exists() || !hasBeenAttachedTo() || !answering.compareAndSet(false, true)) {
      return;
    }
    boolean calling = false;
    try {
      if (isWorthACall()) {
        threads.newThread(this::answer).start();
        calling = true;
      }
    } catch (IOException | OutOfMemoryError goneOrNoThread) {
      // The next check will tell.
    } finally {
      if (!calling) {
        answering.set(false);
      }
    }
  }

  // What another user left under this name, or what cannot be deleted, may stay for good.
  private boolean isWorthACall() throws IOException {
    BasicFileAttributes file =
        Files.readAttributes(socket.toPath(), BasicFileAttributes.class, NOFOLLOW_LINKS);
    List<?> identity = Arrays.asList(file.fileKey(), file.lastModifiedTime());
    if (!identity.equals(lastSocket)) {
      lastSocket = identity;
      calls = 0;
    }
    if (calls == CALLS_PER_SOCKET) {
      return false;
    }
    calls++;
    return true;
  }

  /** Checks from a thread of its own, until the resolver has started and its timer takes over. */
  public void watchUntilStarted() {
    if (watching.compareAndSet(false, true)) {
      threads.newThread(this::watch).start();
    }
  }

  private void watch() {
    do {
      check();
      Thread.interrupted();
      LockSupport.parkNanos(EARLY_PERIOD_NANOS);
    } while (agent.engine() == null);
  }

  private void answer() {
    try {
      callBack(socket.toPath());
    } catch (IOException | RuntimeException e) {
      log.debug("no exchange with the command line at " + socket + ": " + e);
    } finally {
      answering.set(false);
    }
  }

  private void callBack(Path path) throws IOException {
    UserPrincipal self = ownUser();
    if (!Files.getOwner(path, NOFOLLOW_LINKS).equals(self)) {
      return;
    }
    try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(path))) {
      // Anyone may take the name once a command line has let go of it.
      if (Files.getOwner(path, NOFOLLOW_LINKS).equals(self)) {
        serve(channel);
      }
      // Closing a blocking channel would initialise InetAddress, perhaps before its time.
      channel.configureBlocking(false);
    } catch (ConnectException leftByAKilledCommand) {
      Files.deleteIfExists(path);
    }
  }

  private void serve(SocketChannel channel) throws IOException {
    Request request = Request.readFrom(channel);
    try {
      new Requests(agent).serve(request).writeTo(channel);
    } catch (Failure failure) {
      Reply.write(failure, channel);
    } catch (RuntimeException | LinkageError | OutOfMemoryError fault) {
      Reply.write(new Failure(Failure.Kind.FAILED, "a fault in the agent: " + fault), channel);
    }
  }

  // A container's user often has no name to look up. createTempFile would load security providers.
  private UserPrincipal ownUser() throws IOException {
    Path file = Files.createFile(Path.of(socket + "." + System.nanoTime()));
    try {
      return Files.getOwner(file);
    } finally {
      Files.delete(file);
    }
  }

  // The command line attaches first. A JVM that forbids it never starts this thread.
  private static boolean hasBeenAttachedTo() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    Thread[] threads = new Thread[root.activeCount() * 2];
    return Arrays.stream(threads, 0, root.enumerate(threads, false))
        .anyMatch(thread -> thread.getName().equals("Attach Listener"));
  }
}
