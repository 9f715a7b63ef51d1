package io.inetrc.internal.dns;

import io.inetrc.Family;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.settings.Server;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of asking for a name: it was found, it was denied, or no word on it was to be had.
 * Whatever is not recognised is the last. Names have no final dot, and TTLs are seconds.
 */
public sealed interface Outcome {
  /** The TTL of a result that came without one. */
  long NO_TTL = Long.MAX_VALUE;

  /**
   * The name was found.
   *
   * @param addresses as given, duplicates included; empty for a reverse lookup
   * @param aliases the names that led to the canonical one, the one asked for first
   */
  record Found(
      List<IpAddress> addresses, String canonicalName, List<String> aliases, long ttl, Basis basis)
      implements Outcome {
    public Found(List<IpAddress> addresses, String canonicalName, List<String> aliases, long ttl) {
      this(addresses, canonicalName, aliases, ttl, Basis.NONE);
    }

    /** The search candidate that was found. */
    public String askedName() {
      return aliases.isEmpty() ? canonicalName : aliases.get(0);
    }

    Found on(Basis other) {
      return new Found(addresses, canonicalName, aliases, ttl, other);
    }
  }

  /** What a caller gets an exception for. */
  sealed interface Failure extends Outcome {
    Reason reason();

    String detail();
  }

  /** The name does not exist, or has no address. */
  record Denied(Reason reason, String detail, long ttl, Basis basis) implements Failure {
    public Denied(Reason reason, String detail, long ttl) {
      this(reason, detail, ttl, Basis.NONE);
    }

    Denied on(Basis other) {
      return new Denied(reason, detail, ttl, other);
    }
  }

  /** This says something about the servers or about us, and nothing about the name. */
  record Unavailable(Reason reason, String detail, Trouble trouble) implements Failure {}

  /** Why there is no word on a name. */
  enum Trouble {
    /** No reply came, or the server's port is closed. */
    SILENCE,
    /** The server tried and could not find out. */
    SERVFAIL,
    /** The reply was another error, or a referral. */
    REJECTED,
    /** The reply made no sense to us. */
    UNREADABLE,
    /** This process could not ask, for want of descriptors or of IPv6. */
    NOT_ASKED,
    /** The system failed in words that may mean a denial or an outage. */
    UNCLEAR;

    public boolean isErrorReply() {
      return this == SERVFAIL || this == REJECTED;
    }

    /** Whether the system's resolver might do better with the same servers. */
    public boolean isOurs() {
      return this == UNREADABLE || this == NOT_ASKED;
    }
  }

  /**
   * What a find or a denial rests on.
   *
   * @param server the one that said it; null for the hosts entries and the system
   * @param standIn whether a server before that one gave no word
   * @param provisional whether a server that is still listened for may overrule it
   * @param missing a family on which no server gave a word
   * @param container whether Docker's server said it of one of its own containers
   */
  record Basis(
      @Nullable Server server,
      boolean standIn,
      boolean provisional,
      @Nullable Family missing,
      boolean container) {
    public static final Basis NONE = new Basis(null, false, false, null, false);

    Basis asStandIn() {
      return new Basis(server, true, provisional, missing, container);
    }

    Basis asProvisional() {
      return new Basis(server, standIn, true, missing, container);
    }

    Basis without(Family family) {
      return new Basis(server, standIn, provisional, family, container);
    }
  }
}
