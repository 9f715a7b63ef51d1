package io.inetrc.internal.support;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One resolver's log. slf4j is loaded only when a line is written, so a quiet run never pays. */
public final class Log {
  private static final long REPEAT_PAUSE = 60 * Clock.SECOND;
  private static final int MAX_TOPICS = 256;
  private static final int MAX_WAITING = 1024;

  private record Pause(long until, AtomicInteger withheld) {}

  private final Clock clock;
  private final Map<String, Pause> pauses = new ConcurrentHashMap<>();
  // An application's appender may itself look up a name.
  private final ThreadLocal<Boolean> writing = new ThreadLocal<>();
  private volatile LogLevel level;
  private @Nullable Executor writer;

  public Log(LogLevel level, Clock clock) {
    this.level = level;
    this.clock = clock;
  }

  public void setLevel(LogLevel level) {
    this.level = level;
  }

  public boolean showsInfo() {
    return level.shows(LogLevel.INFO);
  }

  public boolean showsDebug() {
    return level == LogLevel.DEBUG;
  }

  public void error(String message, Throwable cause) {
    write(LogLevel.ERROR, message + ": " + cause + origin(cause));
  }

  public void warn(String message) {
    write(LogLevel.WARN, message);
  }

  public void info(String message) {
    write(LogLevel.INFO, message);
  }

  /** For a thread that others wait for: one of them may hold the lock that writing needs. */
  public void infoLater(String message) {
    writeLater(LogLevel.INFO, message);
  }

  public void debug(String message) {
    write(LogLevel.DEBUG, message);
  }

  /** Warns from another thread, at most once a minute for each topic, counting what it withheld. */
  public void warnSparingly(String topic, String message) {
    long now = clock.nanos();
    Pause last = pauses.get(topic);
    if (last != null && !Clock.reached(now, last.until())) {
      last.withheld().incrementAndGet();
    } else if (startPause(topic, last, now)) {
      int withheld = last == null ? 0 : last.withheld().get();
      writeLater(
          LogLevel.WARN,
          withheld == 0 ? message : message + " (and " + withheld + " more like it)");
    }
  }

  private boolean startPause(String topic, @Nullable Pause last, long now) {
    Pause next = new Pause(now + REPEAT_PAUSE, new AtomicInteger());
    if (last != null) {
      return pauses.replace(topic, last, next);
    }
    if (pauses.size() >= MAX_TOPICS) {
      pauses.clear();
    }
    return pauses.putIfAbsent(topic, next) == null;
  }

  // A stack trace would print the message raw, and messages can hold names.
  private static String origin(Throwable cause) {
    StackTraceElement[] frames = cause.getStackTrace();
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < Math.min(frames.length, 5); i++) {
      text.append(" at ").append(frames[i]);
    }
    return text.toString();
  }

  private void writeLater(LogLevel line, String message) {
    if (level.shows(line)) {
      try {
        writer().execute(() -> write(line, message));
      } catch (RejectedExecutionException | OutOfMemoryError noRoomOrThread) {
        // A lookup must not fail or wait for the sake of its line.
      }
    }
  }

  private synchronized Executor writer() {
    if (writer == null) {
      writer =
          new ThreadPoolExecutor(
              0, 1, 1, SECONDS, new ArrayBlockingQueue<>(MAX_WAITING), new DaemonThreads("log"));
    }
    return writer;
  }

  private void write(LogLevel line, String message) {
    if (!level.shows(line) || writing.get() != null) {
      return;
    }
    writing.set(true);
    try {
      Privileged.run(() -> print(line, Printable.of(message)));
    } catch (RuntimeException | LinkageError unwritable) {
      // A lookup must not fail because its line could not be written.
    } finally {
      writing.remove();
    }
  }

  private static void print(LogLevel line, String text) {
    Logger logger = LoggerFactory.getLogger("io.inetrc");
    switch (line) {
      case ERROR -> logger.error(text);
      case WARN -> logger.warn(text);
      case INFO -> logger.info(text);
      default -> logger.debug(text);
    }
  }
}
