package io.inetrc.agent.internal.provider;

import io.inetrc.agent.internal.runtime.Jvm;
import io.inetrc.agent.internal.runtime.Policies;
import io.inetrc.internal.engine.Families;
import io.inetrc.internal.engine.JdkPlatform;
import io.inetrc.internal.settings.SystemDefaults;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.net.spi.InetAddressResolver;
import java.net.spi.InetAddressResolver.LookupPolicy;
import org.jspecify.annotations.Nullable;

/** The resolver that our provider displaced, serving as the {@code native} method. */
final class ResolverBelow implements Jvm {
  final InetAddressResolver resolver;
  private final String hostName;
  private final SystemDefaults defaults;
  private volatile @Nullable LookupPolicy policy;

  ResolverBelow(InetAddressResolver resolver, String hostName, SystemDefaults defaults) {
    this.resolver = resolver;
    this.hostName = hostName;
    this.defaults = defaults;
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
  public Families families() {
    return policy != null ? Policies.families(policy) : new JdkPlatform(hostName).families();
  }

  @Override
  public String hostName() {
    return hostName;
  }

  @Override
  public InetAddress[] addresses(String name) throws UnknownHostException {
    LookupPolicy known =
        policy != null ? policy : LookupPolicy.of(LookupPolicy.IPV4 | LookupPolicy.IPV6);
    return resolver.lookupByName(name, known).toArray(InetAddress[]::new);
  }

  @Override
  public String name(InetAddress address) throws UnknownHostException {
    return resolver.lookupByAddress(address.getAddress());
  }
}
