package io.inetrc.internal.dns;

import io.inetrc.Family;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.IpAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** What came of a lookup. Names have no final dot, and TTLs are seconds. */
public sealed interface Outcome {
  /** The TTL of a result that came without one. */
  long NO_TTL = Long.MAX_VALUE;

  /**
   * The host was found.
   *
   * @param addresses as given, duplicates included; empty for a reverse lookup
   * @param aliases the names that led to the canonical one, the one asked for first
   * @param unanswered a family of which no server said anything useful
   * @param completion gives the whole result, should that family's answer come late
   */
  record Found(
      List<IpAddress> addresses,
      String canonicalName,
      List<String> aliases,
      long ttl,
      @Nullable Family unanswered,
      @Nullable CompletableFuture<Found> completion)
      implements Outcome {

    public Found(List<IpAddress> addresses, String canonicalName, List<String> aliases, long ttl) {
      this(addresses, canonicalName, aliases, ttl, null, null);
    }

    Found livingAtMost(long seconds) {
      return new Found(
          addresses, canonicalName, aliases, Math.min(ttl, seconds), unanswered, completion);
    }
  }

  /**
   * The host was not found.
   *
   * @param ttl how long that may be believed; 0 unless the servers were sure
   * @param denied the search candidates that do not exist, whatever became of the others
   */
  record Failed(Reason reason, String detail, long ttl, List<String> denied) implements Outcome {

    public Failed(Reason reason, String detail, long ttl) {
      this(reason, detail, ttl, List.of());
    }

    /** Whether this says something about the name, and not merely about the servers. */
    public boolean isDenial() {
      return reason == Reason.NO_SUCH_NAME
          || reason == Reason.NO_ADDRESS
          || reason == Reason.BAD_NAME;
    }
  }
}
