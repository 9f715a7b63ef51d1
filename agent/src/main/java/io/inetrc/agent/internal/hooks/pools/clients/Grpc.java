package io.inetrc.agent.internal.hooks.pools.clients;

import static net.bytebuddy.matcher.ElementMatchers.named;

import io.inetrc.agent.internal.hooks.ClassPatch;
import io.inetrc.agent.internal.hooks.pools.decision.Drainer;
import io.inetrc.agent.internal.hooks.pools.decision.Peer;
import java.net.InetAddress;
import java.net.InetrcPoolBridge;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import net.bytebuddy.asm.Advice;
import org.jspecify.annotations.Nullable;

/**
 * gRPC, whose channel leaves the addresses that its resolver no longer lists, but asks it again
 * only after a connection has failed. So what we drain is a resolver's list of addresses, and a
 * call borrows it.
 */
public final class Grpc extends Client {
  private static final String NAME = "gRPC";

  private final Executor background;

  public Grpc(Drainer drainer, Executor background) {
    super(NAME, drainer, "grpc/internal/ManagedChannelImpl", "grpc/internal/DnsNameResolver");
    this.background = background;
  }

  @Override
  public ClassPatch advise(ClassPatch patch) {
    // Both classes or neither.
    require(neighbour(patch, "ManagedChannelImpl"), "nameResolver", "newCall()");
    require(neighbour(patch, "DnsNameResolver"), "host", "port", "resolved", "syncContext");
    require(neighbour(patch, "DnsNameResolver"), "resolveAddresses()", "detectProxy()");
    return patch.type().getName().endsWith("DnsNameResolver")
        ? patch
            .advise(named("resolveAddresses"), ResolveAddresses.class)
            .advise(named("detectProxy"), DetectProxy.class)
        : patch.advise(named("newCall"), NewCall.class);
  }

  /** Takes the groups of addresses that the resolver has found. */
  @Override
  public void made(@Nullable Object resolver, Object groups) throws ReflectiveOperationException {
    Peer peer = null;
    Set<InetAddress> addresses = new HashSet<>();
    for (Object group : (List<?>) groups) {
      for (Object address : Members.read(List.class, group, "getAddresses()")) {
        boolean isProxied = Members.has(address, "getProxyAddress()");
        peer = Peers.ofAddress(isProxied ? Members.read(address, "getProxyAddress()") : address);
        addresses.addAll(peer == null ? Set.of() : peer.addresses());
      }
    }
    track(resolver, peer == null ? null : new Peer(peer.name(), peer.port(), addresses));
  }

  /** The resolver found its addresses before we came, so we know none of them. */
  @Override
  @Nullable Peer peerOf(Object resolver) {
    // Finding the proxy may wait for DNS.
    background.execute(() -> adopt(resolver));
    return null;
  }

  private void adopt(Object resolver) {
    try {
      String host = Members.read(String.class, resolver, "host");
      if (Members.read(resolver, "detectProxy()") == null && Peers.isName(host)) {
        track(resolver, new Peer(host, Members.read(Integer.class, resolver, "port"), Set.of()));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot follow a channel of " + NAME + ": " + e, e);
    }
  }

  /** Takes the channel's resolver, of any kind. */
  @Override
  public boolean borrowed(Object outermost) throws ReflectiveOperationException {
    Object resolver = unwrapped(outermost);
    if (Members.has(resolver, "cacheTtlNanos")
        && Members.read(Boolean.class, resolver, "resolved")
        && !isDrained(resolver)
        && super.borrowed(resolver)) {
      Members.read(Executor.class, resolver, "syncContext").execute(() -> refresh(resolver));
    }
    return false;
  }

  private static Object unwrapped(Object resolver) throws ReflectiveOperationException {
    Object inner = Members.has(resolver, "delegate") ? Members.read(resolver, "delegate") : null;
    return inner == null ? resolver : unwrapped(inner);
  }

  private static void refresh(Object resolver) {
    try {
      // Otherwise it answers from a cache of its own for 30 seconds.
      Members.write(resolver, "resolved", false);
      Members.read(resolver, "refresh()");
    } catch (ReflectiveOperationException | RuntimeException leftAsItIs) {
      // Whatever is thrown here would shut the channel down for good.
    }
  }

  static final class NewCall {
    @Advice.OnMethodEnter(suppress = Throwable.class)
    static void enter(@Advice.FieldValue("nameResolver") @Nullable Object resolver) {
      InetrcPoolBridge.borrowed(resolver, NAME);
    }
  }

  static final class ResolveAddresses {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object resolver, @Advice.Return Object groups) {
      InetrcPoolBridge.made(resolver, groups, NAME);
    }
  }

  static final class DetectProxy {
    @Advice.OnMethodExit(suppress = Throwable.class)
    static void exit(@Advice.This Object resolver, @Advice.Return @Nullable Object group) {
      if (group != null) {
        InetrcPoolBridge.made(resolver, Collections.singletonList(group), NAME);
      }
    }
  }
}
