package io.inetrc.internal.settings.term;

import java.util.Locale;

/** The TCP options that can be given a default, under Erlang's names and in its units. */
public enum SocketOption {
  /** 1 or 0. */
  NODELAY("", 0, 1),
  /** 1 or 0. */
  KEEPALIVE("", 0, 1),
  // The upper limits of these three are Linux's.
  KEEPIDLE("seconds", 1, 32_767),
  KEEPINTVL("seconds", 1, 32_767),
  KEEPCNT("probes", 1, 127),
  USER_TIMEOUT("milliseconds", 0, Integer.MAX_VALUE),
  SNDBUF("bytes", 1, Integer.MAX_VALUE),
  RECBUF("bytes", 1, Integer.MAX_VALUE),
  /** {@link #NO_LINGER} when off. */
  LINGER("seconds", 0, 65_535),
  TOS("", 0, 255);

  public static final int NO_LINGER = -1;

  final String unit;
  final int min;
  final int max;

  SocketOption(String unit, int min, int max) {
    this.unit = unit;
    this.min = min;
    this.max = max;
  }

  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isSwitch() {
    return max == 1;
  }

  /** Returns the option as it stands in an inetrc. */
  public String written(int value) {
    String text = Integer.toString(value);
    if (isSwitch()) {
      text = Boolean.toString(value != 0);
    } else if (this == LINGER) {
      text = value == NO_LINGER ? "{false, 0}" : "{true, " + value + "}";
    }
    return "{" + spelling() + ", " + text + "}";
  }
}
