package io.inetrc.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** A running process to talk to line by line. Closing it kills it, as does the end of this JVM. */
public final class Child implements AutoCloseable {
  private static final Set<Child> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(Child::close)));
  }

  private final Process process;
  private final String command;
  private final Duration timeout;
  private final Output stdout;
  private final Output stderr;

  private Child(Process process, String command, Duration timeout) {
    this.process = process;
    this.command = command;
    this.timeout = timeout;
    stdout = new Output(process.getInputStream());
    stderr = new Output(process.getErrorStream());
  }

  static Child start(ProcessBuilder builder, Duration timeout) {
    try {
      Child child = new Child(builder.start(), String.join(" ", builder.command()), timeout);
      RUNNING.add(child);
      return child;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public void send(String line) {
    if (!sendUnlessEnded(line)) {
      throw failure("takes no input");
    }
  }

  boolean sendUnlessEnded(String line) {
    try {
      process.getOutputStream().write((line + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
      return true;
    } catch (IOException ended) {
      return false;
    }
  }

  /** Waits for as long as the process lives. */
  Optional<String> nextLineUnlessEnded() {
    try {
      return stdout.nextLine(Duration.ofDays(1));
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** The next line of standard output. Fails, showing all output, if none comes. */
  public String readLine() {
    try {
      return stdout.nextLine(timeout).orElseThrow(() -> failure("printed no further line"));
    } catch (InterruptedException e) {
      throw interrupted();
    }
  }

  /** Sends a line and reads one. */
  public String ask(String line) {
    send(line);
    return readLine();
  }

  /** All of standard output so far, whether read or not. */
  public String stdout() {
    return stdout.soFar();
  }

  /** All of standard error so far. Only {@link #finish} knows that nothing more is on its way. */
  public String stderr() {
    return stderr.soFar();
  }

  /** Closes standard input and waits for the process to end by itself. */
  public Result finish() {
    try {
      closeInput();
      if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        throw failure("did not end within " + timeout.toMillis() + " ms");
      }
      return new Result(process.exitValue(), stdout.whole(timeout), stderr.whole(timeout));
    } catch (InterruptedException e) {
      throw interrupted();
    } finally {
      close();
    }
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      // Through the handle, which leaves the pipes open for the last of the output.
      process.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
      process.onExit().join();
    }
    RUNNING.remove(this);
  }

  private void closeInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException alreadyEnded) {
      // Its status tells why.
    }
  }

  private AssertionError interrupted() {
    Thread.currentThread().interrupt();
    return new AssertionError("interrupted while waiting for " + command);
  }

  private AssertionError failure(String what) {
    close();
    try {
      Result result = new Result(process.exitValue(), stdout.whole(timeout), stderr.whole(timeout));
      return new AssertionError("the process " + what + ": " + command + "\n" + result);
    } catch (InterruptedException e) {
      return interrupted();
    }
  }
}
