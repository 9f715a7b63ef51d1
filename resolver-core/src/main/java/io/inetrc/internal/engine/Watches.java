package io.inetrc.internal.engine;

import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Follows names for those who hold connections to them, and who ask at every request. */
final class Watches {
  private static final int MAX_NAMES = 4096;

  /** Often enough to count as use at a TTL of 1 s, and a bound on the queries at a TTL of 0. */
  private static final long TOUCH_EVERY = 500 * Clock.MILLISECOND;

  private record Seen(
      @Nullable Answer answer, @Nullable Set<InetAddress> addresses, long touchAt) {}

  private final Map<String, Seen> names = new ConcurrentHashMap<>();
  private final Clock clock;

  Watches(Clock clock) {
    this.clock = clock;
  }

  @SuppressWarnings("ReferenceEquality")
  @Nullable Set<InetAddress> addresses(Request request, AnswerCache cache) {
    long now = clock.nanos();
    Seen seen = names.get(request.name());
    CachedAnswer entry = cache.entries.peek(request.key());
    Answer answer = entry != null && isFirm(entry) ? entry.answer : null;
    boolean due = seen == null || Clock.reached(now, seen.touchAt);
    if (seen != null && !due && seen.answer == answer) {
      return seen.addresses;
    }
    Set<InetAddress> addresses =
        answer == null ? null : Set.copyOf(Arrays.asList(answer.addresses()));
    if (names.size() >= MAX_NAMES) {
      names.clear();
    }
    long touchAt = seen == null || due ? now + TOUCH_EVERY : seen.touchAt;
    names.put(request.name(), new Seen(answer, addresses, touchAt));
    if (due && cache.settings.cacheSize() > 0) {
      cache.touch(request);
    }
    return addresses;
  }

  private static boolean isFirm(CachedAnswer entry) {
    return entry.answer.failure() == null
        && !entry.answer.basis().provisional()
        && entry.lifetime.failures() == 0
        && !entry.lifetime.challenged();
  }
}
