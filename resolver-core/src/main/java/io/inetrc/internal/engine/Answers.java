package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.HostEntry.Source;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.order.Ordering;
import io.inetrc.internal.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes answers from what the chain found: drops duplicates, groups families, caps the TTL. */
final class Answers {
  /** As long as the JDK keeps {@code getLocalHost}'s result. */
  private static final long OWN_NAME_SECONDS = 5;

  private static final int DISCARD_PORT = 9;

  private final Settings settings;
  private final Parts parts;
  private final Families usualFamilies;
  private final String hostName;

  Answers(Settings settings, Parts parts) {
    this.settings = settings;
    this.parts = parts;
    Families families = parts.platform().families();
    usualFamilies = settings.inet6() ? families.withIpv6First() : families;
    hostName = Request.lowerCase(parts.platform().hostName());
  }

  Families families(Request request) {
    return request.family() == null ? usualFamilies : Families.only(request.family());
  }

  NameKind kind(Request request) {
    return NameKind.of(request.name(), hostName);
  }

  Ordering ordering(Request request) {
    return kind(request).isIdentity()
        ? Ordering.FIXED
        : parts.orderings().of(request.name(), settings.order(request.name()));
  }

  Answer failed(Request request, Failed failure, Source source, Trace trace) {
    long seconds = Math.min(failure.ttl(), settings.negativeTtl());
    if (kind(request) == NameKind.OWN_NAME) {
      seconds = Math.min(seconds, OWN_NAME_SECONDS);
    }
    trace.lifetime(failure.isDenial() ? given(failure.ttl()) : -1, seconds);
    Lifetime lifetime = Lifetime.of(parts.clock().nanos(), seconds, 0).neverRefreshed();
    return Answer.of(failure, source, lifetime);
  }

  /** {@code previous} lends the addresses of a family that went unanswered, as stale ones. */
  Answer found(
      Request request, Found found, Source source, @Nullable Answer previous, Trace trace) {
    long now = parts.clock().nanos();
    long seconds = secondsToLive(request, found.ttl());
    trace.lifetime(given(found.ttl()), seconds);
    boolean local = source == Source.FILE || source == Source.LITERAL;
    Lifetime lifetime = Lifetime.of(now, seconds, local ? 0 : settings.serveStale());
    Set<IpAddress> addresses = new LinkedHashSet<>(found.addresses());
    Family unanswered = found.unanswered();
    if (unanswered != null) {
      lifetime = lifetime.incomplete(now);
      if (previous != null && lend(previous, unanswered, found, addresses, now)) {
        lifetime = lifetime.endingBy(previous.lifetime().staleUntil());
      }
    }
    if (local || !settings.prefetch()) {
      lifetime = lifetime.neverRefreshed();
    }
    Family first = firstFamily(families(request), addresses, source);
    List<InetAddress> grouped = named(request.name(), addresses, first);
    int split = grouped.size();
    grouped.addAll(
        named(request.name(), addresses, first == Family.INET ? Family.INET6 : Family.INET));
    return new Answer(
        grouped.toArray(new InetAddress[0]),
        split,
        ordering(request),
        found.canonicalName().equals(request.name()) ? request.name() : found.canonicalName(),
        List.copyOf(found.aliases()),
        source,
        null,
        lifetime);
  }

  private long secondsToLive(Request request, long ttl) {
    String name = request.name();
    long seconds = Math.min(Math.max(ttl, settings.minTtl(name)), settings.maxTtl(name));
    return kind(request) == NameKind.OWN_NAME ? Math.min(seconds, OWN_NAME_SECONDS) : seconds;
  }

  private static long given(long ttl) {
    return ttl == Outcome.NO_TTL ? -1 : ttl;
  }

  private static boolean lend(
      Answer previous, Family family, Found found, Set<IpAddress> addresses, long now) {
    boolean lent = false;
    if (previous.lifetime().isUsable(now)
        && previous.canonicalName().equalsIgnoreCase(found.canonicalName())) {
      for (InetAddress old : previous.addresses()) {
        IpAddress address = IpAddress.of(old);
        lent |= address.family() == family && addresses.add(address);
      }
    }
    return lent;
  }

  private static Family firstFamily(Families families, Set<IpAddress> addresses, Source source) {
    if (families != Families.ROUTABLE_FIRST) {
      return families.asked().get(0);
    }
    if (source == Source.NATIVE) {
      return addresses.iterator().next().family();
    }
    for (IpAddress address : addresses) {
      if (address.family() == Family.INET6) {
        return hasRoute(address) ? Family.INET6 : Family.INET;
      }
    }
    return Family.INET;
  }

  // Connecting a UDP socket consults the routing table and sends nothing.
  private static boolean hasRoute(IpAddress address) {
    try (DatagramChannel channel = DatagramChannel.open()) {
      channel.configureBlocking(false);
      channel.connect(new InetSocketAddress(address.toInetAddress(null), DISCARD_PORT));
      return true;
    } catch (IOException noRoute) {
      return false;
    }
  }

  private static List<InetAddress> named(String name, Set<IpAddress> addresses, Family family) {
    List<InetAddress> named = new ArrayList<>();
    for (IpAddress address : addresses) {
      if (address.family() == family) {
        named.add(named(name, address));
      }
    }
    return named;
  }

  static InetAddress named(String name, IpAddress address) {
    try {
      return address.toInetAddress(name);
    } catch (UnknownHostException e) {
      throw new IllegalStateException("an interface vanished during the lookup", e);
    }
  }
}
