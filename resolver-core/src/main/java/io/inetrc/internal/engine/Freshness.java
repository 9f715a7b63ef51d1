package io.inetrc.internal.engine;

import io.inetrc.internal.dns.Outcome.Failure;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.support.Clock;

/**
 * What a caller with a cache of its own, such as Netty, was told about caching. The times are in
 * seconds, and each gives way to the matching term if the inetrc sets that.
 *
 * @param maxAgeNanos the time since the caller's cache was cleared, or {@link Long#MAX_VALUE}
 */
public record Freshness(int minTtl, int maxTtl, int negativeTtl, long maxAgeNanos) {
  /** No wishes beyond the settings. */
  public static final Freshness USUAL =
      new Freshness(0, Integer.MAX_VALUE, Integer.MAX_VALUE, Long.MAX_VALUE);

  /** Whether the caller must wait for a whole trip rather than be given this entry. */
  boolean bars(CachedAnswer entry, Settings settings, long now) {
    long age = now - entry.lifetime.bornAt();
    Failure failure = entry.answer.failure();
    if (failure != null) {
      return age >= maxAgeNanos
          || (age >= negativeTtl * Clock.SECOND && !settings.writesNegativeTtl());
    }
    // In an outage another trip would only bring the same answer.
    return entry.lifetime.failures() == 0
        && (age >= maxAgeNanos || (maxTtl == 0 && !settings.writesMaxTtl(entry.request.name())));
  }

  /** Whether the answer has expired for this caller, whatever its own TTL. */
  boolean hasOutlived(CachedAnswer entry, Settings settings, long now) {
    return entry.answer.failure() == null
        && now - entry.lifetime.bornAt() >= maxTtl * Clock.SECOND
        && !settings.writesMaxTtl(entry.request.name());
  }

  /** Whether the answer still holds for this caller, whatever its own TTL. */
  boolean prolongs(CachedAnswer entry, Settings settings, long now) {
    String name = entry.request.name();
    return entry.answer.failure() == null
        && now - entry.lifetime.bornAt() < minTtl * Clock.SECOND
        && !entry.answer.basis().provisional()
        && !settings.writesMinTtl(name)
        && !settings.writesMaxTtl(name);
  }
}
