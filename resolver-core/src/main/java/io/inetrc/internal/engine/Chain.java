package io.inetrc.internal.engine;

import io.inetrc.Family;
import io.inetrc.HostEntry.Source;
import io.inetrc.internal.address.IpAddress;
import io.inetrc.internal.dns.Outcome;
import io.inetrc.internal.dns.Outcome.Failed;
import io.inetrc.internal.dns.Outcome.Found;
import io.inetrc.internal.observe.Trace;
import io.inetrc.internal.settings.Method;
import io.inetrc.internal.settings.Settings;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Tries the methods of the {@code lookup} term in turn, until one finds the host. */
final class Chain {
  /** {@code systemDenies} tells of a denial that a failure of DNS has hidden. */
  record Result(Outcome outcome, Source source, boolean systemDenies) {
    Result(Outcome outcome, Source source) {
      this(outcome, source, source == Source.NATIVE && outcome instanceof Failed f && f.isDenial());
    }
  }

  private final Settings settings;
  private final Parts parts;
  private final HostsMethod hosts;
  private final SystemMethod system;

  Chain(Settings settings, Parts parts) {
    this.settings = settings;
    this.parts = parts;
    hosts = new HostsMethod(settings.hosts());
    system = new SystemMethod(parts.platform(), parts.clock());
  }

  Result addresses(
      String name, NameKind kind, List<Family> families, long queuedNanos, Trace trace) {
    if (kind != NameKind.ORDINARY) {
      trace.exception(kind.rule);
    }
    if (kind == NameKind.LOCALHOST) {
      return localhost(families, trace);
    }
    List<Method> methods = new ArrayList<>(settings.lookup());
    if (kind == NameKind.OWN_NAME || kind == NameKind.ODD_SPELLING) {
      // The user's own entry for the name still wins.
      if (methods.contains(Method.FILE)
          && hosts.declaredAddresses(name, families, trace) instanceof Found own) {
        return new Result(own, Source.FILE);
      }
      methods.remove(Method.NATIVE);
      methods.add(0, Method.NATIVE);
    }
    if (kind == NameKind.ODD_SPELLING) {
      methods.remove(Method.DNS);
    }
    if (kind == NameKind.MULTICAST && !methods.contains(Method.NATIVE)) {
      methods.add(Method.NATIVE);
    }
    return walk(
        name,
        methods,
        trace,
        method ->
            switch (method) {
              case FILE -> hosts.addresses(name, families, trace);
              case DNS -> parts.dns().addresses(name, families, settings.dns(), queuedNanos, trace);
              case NATIVE -> system.addresses(name, families, trace);
            });
  }

  Result name(InetAddress address, Trace trace) {
    IpAddress plain = new IpAddress(address.getAddress(), "");
    return walk(
        plain.toString(),
        settings.lookup(),
        trace,
        method ->
            switch (method) {
              case FILE -> hosts.name(plain, trace);
              case DNS -> parts.dns().name(plain, settings.dns(), trace);
              case NATIVE -> system.name(address, trace);
            });
  }

  private Result walk(
      String subject, List<Method> methods, Trace trace, Function<Method, Outcome> attempt) {
    long start = parts.clock().nanos();
    Result result = new Result(HostsMethod.UNLISTED, Source.FILE);
    boolean leftTheProcess = false;
    for (Method method : methods) {
      trace.method(method);
      leftTheProcess |= method != Method.FILE;
      result = weightier(result, new Result(attempt.apply(method), sourceOf(method)));
      if (result.outcome() instanceof Found) {
        break;
      }
    }
    if (leftTheProcess && parts.events().wantsNetworkLookups()) {
      long nanos = parts.clock().nanos() - start;
      parts.events().networkLookup(subject, Outcomes.describe(result.outcome()), nanos);
    }
    return result;
  }

  // DNS knows best why a lookup failed: it tells "no such name" from "could not find out".
  private static Result weightier(Result soFar, Result next) {
    boolean replaces =
        next.outcome() instanceof Found
            || soFar.source() == Source.FILE
            || next.source() == Source.DNS;
    Result chosen = replaces ? next : soFar;
    return new Result(
        chosen.outcome(), chosen.source(), soFar.systemDenies() || next.systemDenies());
  }

  private static Source sourceOf(Method method) {
    return switch (method) {
      case FILE -> Source.FILE;
      case DNS -> Source.DNS;
      case NATIVE -> Source.NATIVE;
    };
  }

  private Result localhost(List<Family> families, Trace trace) {
    if (hosts.addresses("localhost", families, trace) instanceof Found found) {
      return new Result(found, Source.FILE);
    }
    List<IpAddress> loopback = List.of(HostsMethod.loopback(families.get(0)));
    return new Result(new Found(loopback, "localhost", List.of(), Outcome.NO_TTL), Source.LITERAL);
  }
}
