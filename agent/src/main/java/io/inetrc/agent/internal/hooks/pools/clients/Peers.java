package io.inetrc.agent.internal.hooks.pools.clients;

import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import io.inetrc.internal.address.AddressParser;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells whom a socket was dialled to. The result is null unless that was by name, over IP. */
final class Peers {
  private Peers() {}

  static @Nullable Peer ofSocket(@Nullable Object socket) throws ReflectiveOperationException {
    if (!(socket instanceof Socket outer)) {
      return null;
    }
    // TLS lies over a plain socket. Through SOCKS, that one's own address is the far side's.
    Object plain = Members.has(outer, "self") ? Members.read(outer, "self") : outer;
    Object impl = plain instanceof Socket ? Members.read(plain, "impl") : null;
    if (impl != null
        && Members.has(impl, "external_address")
        && Members.read(impl, "external_address") != null) {
      InetAddress proxy = Members.read(InetAddress.class, impl, "delegate", "address");
      return of(proxy, Members.read(Integer.class, impl, "delegate", "port"));
    }
    return ofAddress(outer.getRemoteSocketAddress());
  }

  static @Nullable Peer ofAddress(@Nullable Object address) throws ReflectiveOperationException {
    return address instanceof InetSocketAddress remote && !remote.isUnresolved()
        ? of(remote.getAddress(), remote.getPort())
        : null;
  }

  private static @Nullable Peer of(InetAddress address, int port)
      throws ReflectiveOperationException {
    // Not the host name, which a reverse lookup may have given to a literal.
    return Members.read(address, "holder", "originalHostName") instanceof String name
            && isName(name)
        ? new Peer(name, port, Set.of(address))
        : null;
  }

  static boolean isName(String host) {
    return !host.isEmpty() && host.indexOf(':') < 0 && AddressParser.relaxed(host) == null;
  }
}
