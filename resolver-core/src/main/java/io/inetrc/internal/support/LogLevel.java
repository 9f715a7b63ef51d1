package io.inetrc.internal.support;

/** The values of the {@code log} term, quietest first. */
public enum LogLevel {
  OFF,
  ERROR,
  WARN,
  INFO,
  DEBUG;

  public boolean shows(LogLevel line) {
    return compareTo(line) >= 0;
  }
}
