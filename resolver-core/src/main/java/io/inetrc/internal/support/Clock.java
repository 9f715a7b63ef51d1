package io.inetrc.internal.support;

/** Monotonic time. Readings may wrap, so compare them only by their difference. */
public interface Clock {
  long MILLISECOND = 1_000_000L;
  long SECOND = 1_000_000_000L;

  Clock SYSTEM =
      new Clock() {
        @Override
        public long nanos() {
          return System.nanoTime();
        }
      };

  long nanos();

  static boolean reached(long now, long moment) {
    return now - moment >= 0;
  }

  static long earlier(long one, long other) {
    return one - other < 0 ? one : other;
  }

  static long later(long one, long other) {
    return one - other < 0 ? other : one;
  }
}
