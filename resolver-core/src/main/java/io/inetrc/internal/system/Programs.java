package io.inetrc.internal.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;

/** Finds and runs the system's programs, never through a shell. */
final class Programs {
  private static final int TIMEOUT_SECONDS = 30;

  private Programs() {}

  /** Returns the absolute path, so that nothing in the working directory is ever run. */
  static String find(String name) throws IOException {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    for (String directory : ("/usr/sbin:/usr/bin:/sbin:/bin:" + path).split(":", -1)) {
      File program = new File(directory, name);
      if (directory.startsWith("/") && program.isFile() && program.canExecute()) {
        return program.getPath();
      }
    }
    throw new IOException("the program " + name + " is not installed");
  }

  /** Returns what the command printed, or throws with what it complained of. */
  static String run(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    try {
      // A read from a pipe heeds neither a deadline nor an interrupt.
      FutureTask<String> output = new FutureTask<>(() -> outputOf(process));
      Thread reader = new Thread(output, "inetrc-program");
      reader.setDaemon(true);
      reader.start();
      return output.get(TIMEOUT_SECONDS, SECONDS);
    } catch (ExecutionException e) {
      throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    } catch (TimeoutException e) {
      throw new IOException(command.get(0) + " did not end within " + TIMEOUT_SECONDS + " s", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for " + command.get(0));
    } finally {
      process.destroyForcibly();
    }
  }

  private static String outputOf(Process process) throws IOException, InterruptedException {
    String output = textOf(process.getInputStream());
    String complaint = textOf(process.getErrorStream()).strip();
    int status = process.waitFor();
    if (status != 0) {
      throw new IOException(complaint.lines().findFirst().orElse("exit status " + status));
    }
    return output;
  }

  private static String textOf(InputStream stream) throws IOException {
    return new String(stream.readAllBytes(), UTF_8);
  }
}
