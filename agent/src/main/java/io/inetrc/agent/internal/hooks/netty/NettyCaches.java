package io.inetrc.agent.internal.hooks.netty;

import static io.inetrc.agent.internal.hooks.netty.Members.call;

import io.inetrc.internal.engine.Freshness;
import java.lang.invoke.MethodHandle;

/** Reads what an application has told one copy of Netty about caching. */
final class NettyCaches {
  private final Class<?> defaultCache;
  private final Class<?> noCache;
  private final MethodHandle cacheOf;
  private final MethodHandle minTtl;
  private final MethodHandle maxTtl;
  private final MethodHandle negativeTtl;

  NettyCaches(Members netty) throws ReflectiveOperationException {
    defaultCache = netty.type("DefaultDnsCache");
    noCache = netty.type("NoopDnsCache");
    cacheOf = netty.getter(netty.home(), "resolveCache");
    minTtl = netty.handle(defaultCache, "minTtl", 0);
    maxTtl = netty.handle(defaultCache, "maxTtl", 0);
    negativeTtl = netty.handle(defaultCache, "negativeTtl", 0);
  }

  boolean hasOwnCacheClass(Object resolver) {
    Object cache = call(cacheOf, resolver);
    return !defaultCache.isInstance(cache) && !noCache.isInstance(cache);
  }

  Freshness freshness(Object cache, long nanosSinceCleared) {
    if (noCache.isInstance(cache)) {
      return new Freshness(0, 0, 0, 0);
    }
    if (!defaultCache.isInstance(cache)) {
      return new Freshness(0, Integer.MAX_VALUE, 0, nanosSinceCleared);
    }
    return new Freshness(
        (int) call(minTtl, cache),
        (int) call(maxTtl, cache),
        (int) call(negativeTtl, cache),
        nanosSinceCleared);
  }
}
