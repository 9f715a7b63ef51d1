package io.inetrc.agent.internal.hooks.netty;

import io.inetrc.internal.support.Clock;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * When each of Netty's caches was last cleared. Its lookups take no older answer, while everybody
 * else keeps theirs.
 */
final class Clearings {
  /** One name more counts as clearing the whole cache. */
  static final int NAMES_PER_CACHE = 1024;

  private static final String WHOLE_CACHE = "";

  private final Clock clock;
  private final Map<Object, Map<String, Long>> caches = new WeakHashMap<>();

  Clearings(Clock clock) {
    this.clock = clock;
  }

  /** A null host stands for all. */
  synchronized void add(Object cache, @Nullable String host) {
    Map<String, Long> times = caches.computeIfAbsent(cache, unused -> new HashMap<>());
    if (host == null || times.size() >= NAMES_PER_CACHE) {
      times.clear();
      times.put(WHOLE_CACHE, clock.nanos());
    } else {
      times.put(key(host), clock.nanos());
    }
  }

  /** Returns {@code Long.MAX_VALUE} for never. */
  synchronized long nanosSince(Object cache, String host) {
    Map<String, Long> times = caches.get(cache);
    Long time = times == null ? null : times.getOrDefault(key(host), times.get(WHOLE_CACHE));
    return time == null ? Long.MAX_VALUE : clock.nanos() - time;
  }

  private static String key(String host) {
    return host.toLowerCase(Locale.ROOT) + (host.endsWith(".") ? "" : ".");
  }
}
