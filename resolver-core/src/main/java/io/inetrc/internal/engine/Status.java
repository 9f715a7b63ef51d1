package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.HostEntry.Source;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.dns.ServerStatus;
import io.inetrc.internal.observe.Counters;
import io.inetrc.internal.order.FailedAddresses.Avoided;
import io.inetrc.internal.settings.Settings;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A resolver's state at one moment. */
public record Status(
    Settings settings,
    Counters.Snapshot counters,
    List<ServerStatus> servers,
    List<CachedName> names,
    List<Avoided> avoided) {

  /**
   * One entry of the cache.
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
}
