package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.HostEntry.Source;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.order.Layout;
import io.inetrc.internal.order.Ordering;
import io.inetrc.internal.settings.Settings;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides which addresses an answer has, and in what order before a caller's own shuffle. */
final class AnswerMaker {
  private final Settings settings;
  private final Parts parts;
  private final Routes routes;
  private final Families usualFamilies;

  AnswerMaker(Settings settings, Parts parts, Routes routes) {
    this.settings = settings;
    this.parts = parts;
    this.routes = routes;
    Families families = parts.platform().families();
    usualFamilies = settings.inet6() ? families.withIpv6First() : families;
  }

  Families families(Request request) {
    return request.family() == null ? usualFamilies : Families.only(request.family());
  }

  Ordering ordering(Request request) {
    return request.isReverse() || routes.isIdentity(request.name())
        ? Ordering.FIXED
        : parts.orderings().of(request.name(), settings.order(request.name()));
  }

  /** {@code borrows} takes over {@code previous}'s addresses of the family that is missing. */
  Answer make(
      Request request, Found found, Source source, @Nullable Answer previous, boolean borrows) {
    InetAddress reverse = request.address();
    List<IpAddress> given = reverse == null ? found.addresses() : List.of(IpAddress.of(reverse));
    Set<IpAddress> addresses = new LinkedHashSet<>();
    if (borrows && previous != null) {
      for (InetAddress old : previous.addresses()) {
        if (IpAddress.of(old).family() == found.basis().missing()) {
          addresses.add(IpAddress.of(old));
        }
      }
    }
    Sightings sightings = null;
    int mergeSeconds = settings.mergeSeconds(request.name());
    if (mergeSeconds > 0 && reverse == null && source != Source.FILE) {
      // A provisional answer, or another candidate's, may not be of this host at all.
      boolean sameHost =
          previous != null
              && !previous.basis().provisional()
              && previous.askedName().equalsIgnoreCase(found.askedName());
      Sightings before = previous != null && sameHost ? previous.sightings() : null;
      sightings = Sightings.after(before, given, parts.clock().nanos(), mergeSeconds);
    }
    addresses.addAll(sightings != null ? sightings.addresses() : given);
    String name = reverse == null ? request.name() : found.canonicalName();
    Ordering ordering = ordering(request);
    Family first = firstFamily(families(request), addresses, source);
    List<IpAddress> firsts = members(addresses, first);
    List<IpAddress> seconds = members(addresses, other(first));
    boolean moves = ordering != Ordering.FIXED;
    // Failures may bring the second family to the front, where it must have a route.
    boolean mayLead = !firsts.isEmpty() && settings.inetrc().avoidFailedSeconds() > 0;
    List<InetAddress> all = new ArrayList<>();
    int firstUnrouted = add(all, name, firsts, moves && firsts.size() > 1);
    int split = all.size();
    int secondUnrouted = add(all, name, seconds, moves && (seconds.size() > 1 || mayLead));
    return new Answer(
        all.toArray(new InetAddress[0]),
        // If none of the first family has a route, none of it is set apart.
        Layout.of(firstUnrouted == 0 ? split : firstUnrouted, split, secondUnrouted),
        ordering,
        found.canonicalName().equals(name) ? name : found.canonicalName(),
        List.copyOf(found.aliases()),
        source,
        found.basis(),
        null,
        sightings);
  }

  private static List<IpAddress> members(Set<IpAddress> addresses, Family family) {
    List<IpAddress> members = new ArrayList<>();
    for (IpAddress address : addresses) {
      if (address.family() == family) {
        members.add(address);
      }
    }
    return members;
  }

  /** Returns where those with no route begin. */
  private int add(List<InetAddress> all, String name, List<IpAddress> family, boolean byRoute) {
    List<InetAddress> unrouted = new ArrayList<>();
    for (IpAddress address : family) {
      (!byRoute || parts.network().hasRoute(address) ? all : unrouted).add(named(name, address));
    }
    all.addAll(unrouted);
    return all.size() - unrouted.size();
  }

  private Family firstFamily(Families families, Set<IpAddress> addresses, Source source) {
    if (families != Families.ROUTABLE_FIRST) {
      return families.asked().get(0);
    }
    if (source == Source.NATIVE) {
      return addresses.iterator().next().family();
    }
    for (IpAddress address : addresses) {
      if (address.family() == Family.INET6 && parts.network().hasRoute(address)) {
        return Family.INET6;
      }
    }
    return Family.INET;
  }

  private static Family other(Family family) {
    return family == Family.INET ? Family.INET6 : Family.INET;
  }

  static InetAddress named(String name, IpAddress address) {
    try {
      return address.toInetAddress(name);
    } catch (UnknownHostException e) {
      throw new IllegalStateException("an interface vanished during the lookup", e);
    }
  }
}
