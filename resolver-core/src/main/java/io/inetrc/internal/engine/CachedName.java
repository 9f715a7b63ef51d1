package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.HostEntry.Source;
import io.inetrc.LookupException.Reason;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the cache, as operators see it.
 *
 * @param family set if a caller asked for one family alone
 * @param failure set for a cached failure, which has no addresses
 * @param remainingNanos negative once the answer is kept only for an outage
 */
public record CachedName(
    String name,
    @Nullable Family family,
    List<InetAddress> addresses,
    @Nullable Reason failure,
    Source source,
    long remainingNanos) {}
