package io.inetrc.agent.internal.log;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;

/**
 * Writes every line that it is given, as the core's log has decided already and passes plain text.
 * slf4j-simple would format the time in the default zone and locale, and so fix both before the
 * application has set them.
 */
final class StandardErrorLogger extends LegacyAbstractLogger {
  private static final long serialVersionUID = 1L;
  private static final long DAY_MILLIS = 86_400_000;

  StandardErrorLogger(String name) {
    this.name = name;
  }

  @Override
  protected void handleNormalizedLoggingCall(
      Level level,
      @Nullable Marker marker,
      String text,
      Object @Nullable [] arguments,
      @Nullable Throwable cause) {
    System.err.println(utc(System.currentTimeMillis()) + " [" + level + "] " + name + " - " + text);
    System.err.flush();
  }

  /** {@code Instant.toString} loads all the formatters, and leaves out milliseconds of 0. */
  static String utc(long epochMillis) {
    long millis = Math.floorMod(epochMillis, DAY_MILLIS);
    return LocalDate.ofEpochDay(Math.floorDiv(epochMillis, DAY_MILLIS))
        + ("T" + digits(2, millis / 3_600_000))
        + (":" + digits(2, millis / 60_000 % 60))
        + (":" + digits(2, millis / 1000 % 60))
        + ("." + digits(3, millis % 1000))
        + "Z";
  }

  private static String digits(int count, long number) {
    return Long.toString(1000 + number).substring(4 - count);
  }

  @Override
  protected @Nullable String getFullyQualifiedCallerName() {
    return null;
  }

  @Override
  public boolean isTraceEnabled() {
    return true;
  }

  @Override
  public boolean isDebugEnabled() {
    return true;
  }

  @Override
  public boolean isInfoEnabled() {
    return true;
  }

  @Override
  public boolean isWarnEnabled() {
    return true;
  }

  @Override
  public boolean isErrorEnabled() {
    return true;
  }
}
