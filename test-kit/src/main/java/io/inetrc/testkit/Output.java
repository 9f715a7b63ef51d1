package io.inetrc.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Collects one stream of a process as it comes, so that a full pipe never stalls the process. */
final class Output {
  private final StringBuilder text = new StringBuilder();
  private int consumed;
  private boolean ended;

  Output(InputStream stream) {
    Daemon.start("output", () -> collect(stream));
  }

  synchronized String soFar() {
    return text.toString();
  }

  synchronized String whole(Duration limit) throws InterruptedException {
    long deadline = System.nanoTime() + limit.toNanos();
    while (!ended && deadline - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    return soFar();
  }

  /** Empty if the stream or the time ends first. */
  synchronized Optional<String> nextLine(Duration limit) throws InterruptedException {
    long deadline = System.nanoTime() + limit.toNanos();
    int end;
    while ((end = text.indexOf("\n", consumed)) < 0) {
      if (ended || deadline - System.nanoTime() <= 0) {
        return Optional.empty();
      }
      TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
    }
    String line = text.substring(consumed, end).replace("\r", "");
    consumed = end + 1;
    return Optional.of(line);
  }

  private void collect(InputStream stream) {
    try (Reader reader = new InputStreamReader(stream, UTF_8)) {
      char[] buffer = new char[8192];
      for (int length; (length = reader.read(buffer)) >= 0; ) {
        append(buffer, length);
      }
    } catch (IOException killed) {
      // What came before is kept.
    } finally {
      end();
    }
  }

  private synchronized void append(char[] buffer, int length) {
    text.append(buffer, 0, length);
    notifyAll();
  }

  private synchronized void end() {
    ended = true;
    notifyAll();
  }
}
