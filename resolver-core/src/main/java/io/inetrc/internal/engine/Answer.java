package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.HostEntry.Source;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome.Basis;
import io.inetrc.internal.dns.Outcome.Failure;
import io.inetrc.internal.order.Layout;
import io.inetrc.internal.order.Ordering;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What callers are told about a name: the immutable result of one trip down the lookup chain.
 *
 * @param addresses named in lower case; never handed out uncopied
 * @param failure set if and only if there are no addresses
 * @param sightings under {@code merge_answers}, when each address was last given
 */
@SuppressWarnings("ArrayRecordComponent")
record Answer(
    InetAddress[] addresses,
    Layout layout,
    Ordering ordering,
    String canonicalName,
    List<String> aliases,
    Source source,
    Basis basis,
    @Nullable Failure failure,
    @Nullable Sightings sightings) {
  private static final Layout EMPTY = new Layout(0, 0, 0);

  static Answer of(Failure failure, Source source) {
    return new Answer(
        new InetAddress[0],
        EMPTY,
        Ordering.FIXED,
        "",
        List.of(),
        source,
        Basis.NONE,
        failure,
        null);
  }

  /** The search candidate that gave this answer. */
  String askedName() {
    return aliases.isEmpty() ? canonicalName : aliases.get(0);
  }

  boolean has(@Nullable Family family) {
    // The families are not mixed, so the two ends tell.
    return addresses.length > 0
        && (IpAddress.of(addresses[0]).family() == family
            || IpAddress.of(addresses[addresses.length - 1]).family() == family);
  }

  Answer with(Ordering other) {
    return new Answer(
        addresses, layout, other, canonicalName, aliases, source, basis, failure, sightings);
  }
}
