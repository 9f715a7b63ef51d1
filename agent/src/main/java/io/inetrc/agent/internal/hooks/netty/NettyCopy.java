package io.inetrc.agent.internal.hooks.netty;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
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
  private final Lookup lookup;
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
  private final Object defaultHosts;
  private final Object defaultProvider;
  private final String[] defaultSearchDomains;

  /** Takes the lookup of a class in the resolver's package. */
  NettyCopy(Lookup neighbour) throws ReflectiveOperationException {
    String prefix = neighbour.lookupClass().getPackageName() + ".";
    resolverClass = neighbour.findClass(prefix + "DnsNameResolver");
    lookup = MethodHandles.privateLookupIn(resolverClass, neighbour);
    Method one = method(resolverClass, "doResolve", 4);
    // Not virtual: a subclass's override has already run.
    doResolve = lookup.unreflectSpecial(one, resolverClass);
    doResolveAll = lookup.unreflectSpecial(method(resolverClass, "doResolveAll", 4), resolverClass);
    executor = handle(resolverClass, "executor", 0);
    addressTypes = getter(resolverClass, "resolvedAddressTypes");
    searchDomains = getter(resolverClass, "searchDomains");
    ndots = getter(resolverClass, "ndots");
    defaultSearchDomains = (String[]) call(getter(resolverClass, "DEFAULT_SEARCH_DOMAINS"));

    hosts = getter(resolverClass, "hostsFileEntriesResolver");
    hostsAddress = handle(hosts.type().returnType(), "address", 2);
    defaultHosts = call(getter(hosts.type().returnType(), "DEFAULT"));

    provider = getter(resolverClass, "dnsServerAddressStreamProvider");
    stream = handle(provider.type().returnType(), "nameServerAddressStream", 1);
    streamCopy = handle(stream.type().returnType(), "duplicate", 0);
    streamSize = handle(stream.type().returnType(), "size", 0);
    streamNext = handle(stream.type().returnType(), "next", 0);
    Class<?> providers = lookup.findClass(prefix + "DnsServerAddressStreamProviders");
    defaultProvider = call(handle(providers, "platformDefault", 0));
    Class<?> fallback = lookup.findClass(prefix + "DefaultDnsServerAddressStreamProvider");
    fallbackServers = handle(fallback, "defaultAddressList", 0);

    trySuccess = handle(one.getParameterTypes()[2], "trySuccess", 1);
    tryFailure = handle(one.getParameterTypes()[2], "tryFailure", 1);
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

  private MethodHandle getter(Class<?> owner, String name) throws ReflectiveOperationException {
    return lookup.unreflectGetter(owner.getDeclaredField(name));
  }

  private MethodHandle handle(Class<?> owner, String name, int parameters)
      throws ReflectiveOperationException {
    return lookup.unreflect(method(owner, name, parameters));
  }

  private static Method method(Class<?> owner, String name, int parameters)
      throws NoSuchMethodException {
    for (Method method : owner.getDeclaredMethods()) {
      if (method.getName().equals(name)
          && method.getParameterCount() == parameters
          && !method.isBridge()) {
        return method;
      }
    }
    throw new NoSuchMethodException(owner.getSimpleName() + "." + name);
  }

  private static Object call(MethodHandle handle, Object... arguments) {
    try {
      return handle.invokeWithArguments(arguments);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable undeclared) {
      throw new IllegalStateException(undeclared);
    }
  }
}
