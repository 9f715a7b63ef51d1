package io.inetrc.agent.internal.hooks.pools.decision;

import java.net.InetAddress;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What draining asks and tells the resolver. No method waits. */
public interface Names {

  /** Returns 0 for a name that is not drained. */
  int drainSeconds(String name);

  /** Whether new connections are spread over the name's addresses. */
  boolean spreads(String name);

  /** Keeps the name in use. Returns null while there is no fresh answer. */
  @Nullable Set<InetAddress> freshAddresses(String name);

  /** Tells which of a name's addresses accepted a connection to the port. */
  void probed(String name, int port, Set<InetAddress> tried, Set<InetAddress> accepting);
}
