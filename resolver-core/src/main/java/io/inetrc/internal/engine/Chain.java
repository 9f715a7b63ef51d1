package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.HostEntry.Source;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Asker;
import io.inetrc.internal.dns.Findings;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Denied;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.dns.Outcome.Trouble;
import io.inetrc.internal.dns.Outcome.Unavailable;
import io.inetrc.internal.engine.Route.Step;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.Method;
import io.inetrc.internal.settings.Settings;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes the steps of a route in turn, until one finds the host. */
final class Chain {
  /** The cache's side of a trip. */
  interface Traveller {
    Families families();

    /** The search candidate to ask alone, because those before it have failed lately. */
    @Nullable String heldCandidate();

    /** Whether the old answer would outlast such a trip. */
    boolean wouldKeepOld(Trip trip);

    /** Whether the settings have changed so that another trip may end otherwise. */
    boolean hasMovedOn();

    void revised(Trip trip);
  }

  private final Settings settings;
  private final Parts parts;
  private final HostsMethod hosts;
  private final SystemMethod system;

  Chain(Settings settings, Parts parts) {
    this.settings = settings;
    this.parts = parts;
    hosts = new HostsMethod(settings.hosts());
    system = new SystemMethod(parts, settings.systemRole());
  }

  Trip walk(Request request, Route route, Traveller traveller, long queuedNanos, Trace trace) {
    if (!route.rule().isEmpty()) {
      trace.exception(route.rule());
    }
    long start = parts.clock().nanos();
    Walk walk = new Walk(request, route, traveller, queuedNanos, trace);
    Trip trip = new Trip(HostsMethod.UNLISTED, Source.FILE);
    boolean leftTheProcess = false;
    for (Step step : route.steps()) {
      if (!(trip.outcome() instanceof Found) && !walk.movedOn && isDue(step, trip)) {
        if (step != Step.LOOPBACK && step != Step.HOST_TERMS) {
          trace.method(step.method);
        }
        leftTheProcess |= step.method != Method.FILE;
        Trip next = walk.take(step);
        trip = step == Step.SYSTEM_IN_OUR_PLACE ? inOurPlace(trip, next) : weightier(trip, next);
      }
    }
    if (leftTheProcess && parts.events().wantsNetworkLookups()) {
      long nanos = parts.clock().nanos() - start;
      parts.events().networkLookup(request.spelled(), Outcomes.describe(trip.outcome()), nanos);
    }
    return trip;
  }

  private static boolean isDue(Step step, Trip soFar) {
    if (step == Step.SYSTEM_IN_OUR_PLACE) {
      return soFar.outcome() instanceof Unavailable none && none.trouble().isOurs();
    }
    if (step == Step.SYSTEM_AFTER_DENIAL) {
      return soFar.outcome() instanceof Denied && soFar.system() == null;
    }
    return step != Step.DNS_AFTER_DENIAL || soFar.outcome() instanceof Denied;
  }

  /**
   * glibc words a reply that it cannot read either as a denial. So that ends no answer from DNS,
   * and is not believed for long.
   */
  private static Trip inOurPlace(Trip ours, Trip systems) {
    Outcome outcome = systems.outcome();
    if (outcome instanceof Denied denied
        && ours.outcome() instanceof Unavailable none
        && none.trouble() == Trouble.UNREADABLE) {
      outcome = new Unavailable(denied.reason(), denied.detail(), Trouble.UNCLEAR);
    }
    return new Trip(outcome, Source.NATIVE, ours.candidates(), outcome, systems.cause());
  }

  // DNS knows best why a lookup failed: it tells "no such name" from "could not find out".
  private static Trip weightier(Trip soFar, Trip next) {
    boolean replaces =
        next.outcome() instanceof Found
            || soFar.source() == Source.FILE
            || next.source() == Source.DNS;
    Trip chosen = replaces ? next : soFar;
    Trip bySystem = next.system() != null ? next : soFar;
    return new Trip(
        chosen.outcome(),
        chosen.source(),
        next.source() == Source.DNS ? next.candidates() : soFar.candidates(),
        bySystem.system(),
        bySystem.cause());
  }

  /** One request on its way. */
  private final class Walk implements Asker {
    private final Request request;
    private final Route route;
    private final Traveller traveller;
    private final long queuedNanos;
    private final Trace trace;
    private boolean movedOn;
    private volatile boolean superseded;

    Walk(Request request, Route route, Traveller traveller, long queuedNanos, Trace trace) {
      this.request = request;
      this.route = route;
      this.traveller = traveller;
      this.queuedNanos = queuedNanos;
      this.trace = trace;
    }

    Trip take(Step step) {
      InetAddress address = request.address();
      if (address != null) {
        IpAddress plain = new IpAddress(address.getAddress(), "");
        return step.method == Method.FILE
            ? new Trip(hosts.name(plain, trace), Source.FILE)
            : step.method == Method.DNS
                ? trip(parts.dns().name(plain, settings.dns(), this))
                : system.name(address, trace);
      }
      String name = request.spelled();
      if (step == Step.LOOPBACK) {
        return localhost();
      }
      if (step == Step.DNS_AS_GIVEN) {
        return trip(parts.dns().addresses(name, name, settings.dns(), this));
      }
      if (step == Step.HOST_TERMS) {
        return new Trip(hosts.declaredAddresses(name, families(), trace), Source.FILE);
      }
      return step.method == Method.FILE
          ? new Trip(hosts.addresses(name, families(), trace), Source.FILE)
          : step.method == Method.DNS ? search(name) : system.addresses(name, families(), trace);
    }

    private Trip search(String name) {
      String held = traveller.heldCandidate();
      if (held != null) {
        Walk alone = new Walk(request, route, traveller, queuedNanos, trace);
        Trip trip = trip(parts.dns().addresses(name, held, settings.dns(), alone));
        movedOn = alone.movedOn;
        if (isEnough(trip)) {
          return trip;
        }
        // The name may have moved, and so the whole list is asked.
        alone.superseded = true;
      }
      return trip(parts.dns().addresses(name, null, settings.dns(), this));
    }

    private boolean isEnough(Trip held) {
      if (!(held.outcome() instanceof Unavailable none)) {
        return held.outcome() instanceof Found;
      }
      // The system would search on past an error, and its find would pass for this candidate's.
      return none.trouble() == Trouble.SILENCE
          || (!route.steps().contains(Step.SYSTEM) && traveller.wouldKeepOld(held));
    }

    private Trip localhost() {
      if (hosts.addresses("localhost", families(), trace) instanceof Found found) {
        return new Trip(found, Source.FILE);
      }
      List<IpAddress> loopback = List.of(HostsMethod.loopback(families().get(0)));
      return new Trip(new Found(loopback, "localhost", List.of(), Outcome.NO_TTL), Source.LITERAL);
    }

    private Trip trip(Findings findings) {
      // An address has one candidate, for which the outcome speaks.
      Map<String, Outcome> candidates = request.isReverse() ? Map.of() : findings.candidates();
      return new Trip(findings.outcome(), Source.DNS, candidates, null, null);
    }

    @Override
    public List<Family> families() {
      return traveller.families().asked();
    }

    @Override
    public boolean routesDecide() {
      return traveller.families() == Families.ROUTABLE_FIRST;
    }

    @Override
    public boolean systemStandsBy() {
      return route.steps().contains(Step.SYSTEM_IN_OUR_PLACE);
    }

    @Override
    public long queuedNanos() {
      return queuedNanos;
    }

    @Override
    public Trace trace() {
      return trace;
    }

    @Override
    public boolean hasMovedOn() {
      movedOn = traveller.hasMovedOn();
      return movedOn;
    }

    @Override
    public void revised(Findings findings) {
      if (superseded) {
        return;
      }
      // The steps after DNS may have had a say in a failure, and are not taken again.
      Step last = route.steps().get(route.steps().size() - 1);
      if (findings.outcome() instanceof Found
          || (findings.outcome() instanceof Denied
              && (last == Step.DNS || last == Step.SYSTEM_IN_OUR_PLACE))) {
        traveller.revised(trip(findings));
      }
    }
  }
}
