package io.inetrc.agent.internal.provider;

import io.inetrc.agent.internal.runtime.JdkExceptions;
import io.inetrc.agent.internal.runtime.Jvm;
import io.inetrc.agent.internal.runtime.Policies;
import io.inetrc.agent.internal.runtime.ResolverFault;
import io.inetrc.internal.engine.Families;
import io.inetrc.internal.engine.JdkPlatform;
import io.inetrc.internal.settings.SystemDefaults;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.net.spi.InetAddressResolver;
import java.net.spi.InetAddressResolver.LookupPolicy;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The resolver that our provider displaced, serving as the {@code native} method. */
final class ResolverBelow implements Jvm {
  final InetAddressResolver resolver;
  private final String hostName;
  private final SystemDefaults defaults;
  private final boolean isProvider;
  private volatile @Nullable LookupPolicy policy;

  ResolverBelow(
      InetAddressResolver resolver, String hostName, SystemDefaults defaults, boolean isProvider) {
    this.resolver = resolver;
    this.hostName = hostName;
    this.defaults = defaults;
    this.isProvider = isProvider;
  }

  /** The JDK has one policy, but shows it only in a forward lookup. */
  void learn(LookupPolicy jdkPolicy) {
    if (policy == null) {
      policy = jdkPolicy;
    }
  }

  @Override
  public SystemDefaults defaults() {
    return defaults;
  }

  @Override
  public boolean hasProvider() {
    return isProvider;
  }

  @Override
  public Families families() {
    return policy != null ? Policies.families(policy) : new JdkPlatform(hostName).families();
  }

  @Override
  public String hostName() {
    return hostName;
  }

  /** Fails as the JDK makes a resolver fail. */
  InetAddress[] ask(String name) throws UnknownHostException {
    LookupPolicy known =
        policy != null ? policy : LookupPolicy.of(LookupPolicy.IPV4 | LookupPolicy.IPV6);
    Stream<InetAddress> addresses;
    try {
      addresses = resolver.lookupByName(name, known);
    } catch (RuntimeException thrown) {
      UnknownHostException failure = new UnknownHostException();
      failure.initCause(thrown);
      throw failure;
    }
    InetAddress[] all =
        addresses == null ? new InetAddress[0] : addresses.toArray(InetAddress[]::new);
    if (all.length == 0) {
      throw JdkExceptions.withoutReason(name);
    }
    return all;
  }

  @Override
  public InetAddress[] addresses(String name) throws UnknownHostException {
    try {
      return ask(name);
    } catch (RuntimeException | LinkageError thrown) {
      throw new ResolverFault(thrown);
    }
  }

  @Override
  public String name(InetAddress address) throws UnknownHostException {
    try {
      return resolver.lookupByAddress(address.getAddress());
    } catch (RuntimeException | LinkageError thrown) {
      throw new ResolverFault(thrown);
    }
  }
}
