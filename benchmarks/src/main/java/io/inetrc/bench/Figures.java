package io.inetrc.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the tables show them. */
final class Figures {
  private Figures() {}

  static String time(double nanos) {
    String[] units = {"ns", "µs", "ms", "s"};
    BigDecimal value = BigDecimal.valueOf(nanos).round(new MathContext(3));
    int unit = 0;
    while (value.doubleValue() >= 1000 && unit < units.length - 1) {
      value = value.movePointLeft(3);
      unit++;
    }
    return value.stripTrailingZeros().toPlainString() + " " + units[unit];
  }

  static String bytes(double bytes) {
    return String.format(Locale.ROOT, "%,d B", Math.round(bytes));
  }

  static String megabytes(double bytes) {
    return String.format(Locale.ROOT, "%.1f MB", bytes / (1 << 20));
  }

  static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }

  static String ratio(double ratio) {
    return String.format(Locale.ROOT, "%.2f", ratio);
  }
}
