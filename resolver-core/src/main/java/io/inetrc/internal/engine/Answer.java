package io.inetrc.internal.engine;

import io.inetrc.HostEntry.Source;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.order.Ordering;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The whole, immutable result of one trip down the lookup chain.
 *
 * @param addresses named in lower case, one family after the other; never handed out uncopied
 * @param split where the second family begins
 * @param failure set if and only if there are no addresses
 */
@SuppressWarnings("ArrayRecordComponent")
record Answer(
    InetAddress[] addresses,
    int split,
    Ordering ordering,
    String canonicalName,
    List<String> aliases,
    Source source,
    @Nullable Failed failure,
    Lifetime lifetime) {

  static Answer of(Failed failure, Source source, Lifetime lifetime) {
    return new Answer(
        new InetAddress[0], 0, Ordering.FIXED, "", List.of(), source, failure, lifetime);
  }

  /** The search candidate that gave this answer. */
  String askedName() {
    return aliases.isEmpty() ? canonicalName : aliases.get(0);
  }

  Answer with(Ordering newOrdering, Lifetime newLifetime) {
    return new Answer(
        addresses, split, newOrdering, canonicalName, aliases, source, failure, newLifetime);
  }
}
