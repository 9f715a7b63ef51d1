package io.inetrc.agent.internal.provider;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.Lookups;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Clock;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.net.spi.InetAddressResolver;
import java.net.spi.InetAddressResolverProvider;
import java.net.spi.InetAddressResolverProvider.Configuration;
import java.util.Arrays;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Answers the lookups that the JDK's cache lets through. */
public final class ProvidedResolver implements InetAddressResolver {
  private static final String OUR_PROVIDER = "io.inetrc.agent.Provider";

  private final AgentRuntime runtime;
  private final ResolverBelow below;
  private final JdkCache jdkCache;
  private final SlowFailures slowFailures = new SlowFailures(Clock.SYSTEM);

  private ProvidedResolver(AgentRuntime runtime, ResolverBelow below, JdkCache jdkCache) {
    this.runtime = runtime;
    this.jdkCache = jdkCache;
    this.below = below;
  }

  /** Returns our resolver, having switched the JDK's cache off. */
  public static Object start(Object jdkConfiguration, AgentRuntime runtime) {
    Configuration configuration = (Configuration) jdkConfiguration;
    InetAddressResolver next = (InetAddressResolver) next(configuration);
    SystemDefaults defaults = SystemDefaults.ofThisJvm();
    JdkCache jdkCache = JdkCache.replaceUnlessConfigured(defaults);
    ResolverBelow below =
        new ResolverBelow(
            next,
            configuration.lookupLocalHostName(),
            defaults,
            next != configuration.builtinResolver());
    runtime.runOn(() -> below);
    return new ProvidedResolver(runtime, below, jdkCache);
  }

  /** Returns the resolver that the JDK would use without our jar. */
  public static Object next(Object jdkConfiguration) {
    Configuration configuration = (Configuration) jdkConfiguration;
    for (InetAddressResolverProvider provider :
        ServiceLoader.load(InetAddressResolverProvider.class)) {
      if (!provider.getClass().getName().equals(OUR_PROVIDER)) {
        return provider.get(configuration);
      }
    }
    return configuration.builtinResolver();
  }

  @Override
  public Stream<InetAddress> lookupByName(String host, LookupPolicy policy)
      throws UnknownHostException {
    below.learn(policy);
    Lookups lookups = runtime.lookups();
    InetAddress[] addresses =
        lookups == null ? null : slowFailures.share(host, () -> lookups.addressesForCaller(host));
    return Arrays.stream(addresses != null ? addresses : jdkCache.addresses(host, this::askBelow));
  }

  private InetAddress[] askBelow(String host) throws UnknownHostException {
    return runtime.isAuditing() ? runtime.audited(host, below::ask) : below.ask(host);
  }

  @Override
  public String lookupByAddress(byte[] address) throws UnknownHostException {
    Lookups lookups = runtime.lookups();
    String name = lookups == null ? null : lookups.name(address);
    return name != null ? name : below.resolver.lookupByAddress(address);
  }
}
