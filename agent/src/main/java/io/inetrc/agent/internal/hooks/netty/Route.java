package io.inetrc.agent.internal.hooks.netty;

import io.inetrc.LookupException;
import io.inetrc.LookupException.Reason;
import io.inetrc.internal.engine.Engine;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Who answers a lookup. What an application has configured on purpose stays with Netty. */
enum Route {
  NETTY,
  AGENT,
  /** The agent tries the name as it stands, and then Netty the application's search domains. */
  AGENT_WITHOUT_SEARCH,
  /**
   * Only a host entry of ours comes before Netty's own search, or its rule for localhost or its
   * cache.
   */
  AGENT_HOSTS_ONLY;

  /** Without the engine, the route is to be found again once that has started. */
  static Route of(
      NettyCopy netty, Object resolver, @Nullable String host, @Nullable Engine engine) {
    if (host == null
        || !isAsciiName(host)
        || netty.hasOwnServers(resolver, host)
        || netty.hasOwnHostsEntry(resolver, host)) {
      return NETTY;
    }
    String lowerCase = host.toLowerCase(Locale.ROOT);
    if (lowerCase.endsWith(".localhost") || lowerCase.endsWith(".localhost.")) {
      return AGENT_HOSTS_ONLY;
    }
    // We cannot tell when a cache class of the application's would ask again.
    if (netty.caches.hasOwnCacheClass(resolver)
        && (engine == null || !(engine.hasOwnServers() || engine.spreads(host)))) {
      return AGENT_HOSTS_ONLY;
    }
    if (host.endsWith(".") || !netty.hasOwnSearchDomains(resolver)) {
      return AGENT;
    }
    return netty.searchesFirst(resolver, host) ? AGENT_HOSTS_ONLY : AGENT_WITHOUT_SEARCH;
  }

  /** Whether callers may have to wait for us, and must then get an order each. */
  boolean asksOurServers() {
    return this == AGENT || this == AGENT_WITHOUT_SEARCH;
  }

  /** Whether Netty may know a name that we did not find. */
  boolean goesOnToNetty(NettyQuery query, LookupException failure, Engine engine) {
    // Netty too ends a search at a timeout.
    boolean searchesOn = this != AGENT && failure.reason() != Reason.TIMEOUT;
    // Where DNS is left to the system, as with jdk.net.hosts.file, the JDK may not have asked it.
    return searchesOn
        || engine.leavesDnsToSystem()
        || query.netty().hostsEntry(query.resolver(), query.host()) != null;
  }

  // Netty reads literals itself, and converts international names, which we do not.
  private static boolean isAsciiName(String host) {
    boolean numeric = true;
    for (int i = 0; i < host.length(); i++) {
      char c = host.charAt(i);
      if (c == ':' || c > 0x7f) {
        return false;
      }
      numeric &= c == '.' || (c >= '0' && c <= '9');
    }
    return !numeric;
  }
}
