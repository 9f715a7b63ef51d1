package io.inetrc.agent.internal.hooks.netty;

import static io.inetrc.agent.internal.hooks.netty.Members.call;
import static io.inetrc.agent.internal.hooks.netty.Members.method;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** One copy of Netty, reached through method handles because we cannot name its classes. */
final class NettyCopy {
  final NettyCaches caches;
  final NettyErrors errors;
  private final Class<?> resolverClass;
  private final MethodHandle doResolve;
  private final MethodHandle doResolveAll;
  private final MethodHandle executor;
  private final MethodHandle addressTypes;
  private final MethodHandle searchDomains;
  private final MethodHandle ndots;
  private final MethodHandle hosts;
  private final MethodHandle hostsAddress;
  private final MethodHandle provider;
  private final MethodHandle stream;
  private final MethodHandle streamCopy;
  private final MethodHandle streamSize;
  private final MethodHandle streamNext;
  private final MethodHandle fallbackServers;
  private final MethodHandle trySuccess;
  private final MethodHandle tryFailure;
  private final Object defaultTypes;
  private final Object defaultHosts;
  private final Object defaultProvider;
  private final String[] defaultSearchDomains;

  /** Takes the lookup of a class in the resolver's package. */
  NettyCopy(Lookup neighbour) throws ReflectiveOperationException {
    Members netty = Members.of("DnsNameResolver", neighbour);
    resolverClass = netty.home();
    caches = new NettyCaches(netty);
    errors = new NettyErrors(netty);
    Method one = method(resolverClass, "doResolve", 4);
    // Not virtual: a subclass's override has already run.
    doResolve = netty.special(one);
    doResolveAll = netty.special(method(resolverClass, "doResolveAll", 4));
    executor = netty.handle(resolverClass, "executor", 0);
    addressTypes = netty.getter(resolverClass, "resolvedAddressTypes");
    defaultTypes = call(netty.getter(resolverClass, "DEFAULT_RESOLVE_ADDRESS_TYPES"));
    searchDomains = netty.getter(resolverClass, "searchDomains");
    ndots = netty.getter(resolverClass, "ndots");
    defaultSearchDomains = (String[]) call(netty.getter(resolverClass, "DEFAULT_SEARCH_DOMAINS"));

    hosts = netty.getter(resolverClass, "hostsFileEntriesResolver");
    hostsAddress = netty.handle(hosts.type().returnType(), "address", 2);
    defaultHosts = call(netty.getter(hosts.type().returnType(), "DEFAULT"));

    provider = netty.getter(resolverClass, "dnsServerAddressStreamProvider");
    stream = netty.handle(provider.type().returnType(), "nameServerAddressStream", 1);
    streamCopy = netty.handle(stream.type().returnType(), "duplicate", 0);
    streamSize = netty.handle(stream.type().returnType(), "size", 0);
    streamNext = netty.handle(stream.type().returnType(), "next", 0);
    Class<?> providers = netty.type("DnsServerAddressStreamProviders");
    defaultProvider = call(netty.handle(providers, "platformDefault", 0));
    Class<?> fallback = netty.type("DefaultDnsServerAddressStreamProvider");
    fallbackServers = netty.handle(fallback, "defaultAddressList", 0);

    trySuccess = netty.handle(one.getParameterTypes()[2], "trySuccess", 1);
    tryFailure = netty.handle(one.getParameterTypes()[2], "tryFailure", 1);
  }

  boolean isResolver(Object candidate) {
    return resolverClass.isInstance(candidate);
  }

  /** Vert.x passes the system's servers in a provider of its own, so the addresses are compared. */
  boolean hasOwnServers(Object resolver, String host) {
    Object given = call(provider, resolver);
    if (given.getClass() == defaultProvider.getClass()) {
      return false;
    }
    Set<Object> servers = servers(given, host);
    return !servers.equals(servers(defaultProvider, host))
        && !servers.equals(Set.copyOf((List<?>) call(fallbackServers)));
  }

  /** The server that Netty would have asked. */
  Object firstServer(NettyQuery query) {
    Object servers = call(stream, call(provider, query.resolver()), query.host());
    return call(streamNext, call(streamCopy, servers));
  }

  /** Vert.x also reads the system's hosts file itself, so the entries are compared. */
  boolean hasOwnHostsEntry(Object resolver, String host) {
    if (call(hosts, resolver) == defaultHosts) {
      return false;
    }
    InetAddress entry = hostsEntry(resolver, host);
    return entry != null
        && !entry.equals(call(hostsAddress, defaultHosts, host, call(addressTypes, resolver)));
  }

  @Nullable InetAddress hostsEntry(Object resolver, String host) {
    return (InetAddress)
        call(hostsAddress, call(hosts, resolver), host, call(addressTypes, resolver));
  }

  boolean hasOwnSearchDomains(Object resolver) {
    return !Arrays.equals((String[]) call(searchDomains, resolver), defaultSearchDomains);
  }

  /** Whether Netty would try a search domain before the name as it stands. */
  boolean searchesFirst(Object resolver, String host) {
    return ((String[]) call(searchDomains, resolver)).length > 0
        && host.chars().filter(c -> c == '.').count() < (int) call(ndots, resolver);
  }

  AddressTypes addressTypes(Object resolver) {
    return AddressTypes.valueOf(((Enum<?>) call(addressTypes, resolver)).name());
  }

  boolean hasDefaultTypes(Object resolver) {
    return call(addressTypes, resolver) == defaultTypes;
  }

  Executor eventLoop(Object resolver) {
    return (Executor) call(executor, resolver);
  }

  void succeed(Object promise, Object result) {
    call(trySuccess, promise, result);
  }

  void fail(Object promise, Throwable cause) {
    call(tryFailure, promise, cause);
  }

  /** Calls the patched method again. What it throws fails the promise, as in its usual callers. */
  void resolve(NettyQuery query) {
    try {
      (query.all() ? doResolveAll : doResolve)
          .invoke(
              query.resolver(), query.host(), query.additionals(), query.promise(), query.cache());
    } catch (Throwable thrown) {
      fail(query.promise(), thrown);
    }
  }

  private Set<Object> servers(Object from, String host) {
    Object addresses = call(streamCopy, call(stream, from, host));
    Set<Object> servers = new HashSet<>();
    for (int left = (int) call(streamSize, addresses); left > 0; left--) {
      servers.add(call(streamNext, addresses));
    }
    return servers;
  }
}
