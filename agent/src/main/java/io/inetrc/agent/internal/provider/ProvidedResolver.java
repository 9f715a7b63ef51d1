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
import org.jspecify.annotations.Nullable;

/** Answers the lookups that the JDK's cache lets through. */
public final class ProvidedResolver implements InetAddressResolver {
  private static final String OUR_PROVIDER = "io.inetrc.agent.Provider";
  private static final int JDK_FRAMES = 16;
  private static final String URL = "java.net.URL";

  private final AgentRuntime runtime;
  private final ResolverBelow below;
  private final SlowFailures slowFailures = new SlowFailures(Clock.SYSTEM);

  private ProvidedResolver(AgentRuntime runtime, ResolverBelow below) {
    this.runtime = runtime;
    this.below = below;
  }

  /** Returns our resolver, having switched the JDK's cache off. */
  public static Object start(Object jdkConfiguration, AgentRuntime runtime) {
    Configuration configuration = (Configuration) jdkConfiguration;
    InetAddressResolver next = (InetAddressResolver) next(configuration);
    SystemDefaults defaults = SystemDefaults.ofThisJvm();
    JdkCache.switchOffUnlessConfigured(defaults);
    ResolverBelow below =
        new ResolverBelow(
            next,
            configuration.lookupLocalHostName(),
            next == configuration.builtinResolver() ? defaults : defaults.withReplacedResolver());
    runtime.runOn(() -> below);
    return new ProvidedResolver(runtime, below);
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
        lookups == null ? null : slowFailures.share(host, () -> addresses(lookups, host));
    return addresses != null ? Arrays.stream(addresses) : below.resolver.lookupByName(host, policy);
  }

  @Override
  public String lookupByAddress(byte[] address) throws UnknownHostException {
    Lookups lookups = runtime.lookups();
    String name = lookups == null ? null : lookups.name(address);
    return name != null ? name : below.resolver.lookupByAddress(address);
  }

  // A provider cannot change URL, so only the stack tells who is asking.
  private static InetAddress @Nullable [] addresses(Lookups lookups, String host)
      throws UnknownHostException {
    String caller =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .limit(JDK_FRAMES)
                        .filter(ProvidedResolver::comparesHosts)
                        .map(StackWalker.StackFrame::getClassName)
                        .findFirst()
                        .orElse(""));
    if (caller.equals(URL)) {
      InetAddress identity = lookups.urlIdentity(host);
      return identity == null ? null : new InetAddress[] {identity};
    }
    return caller.isEmpty() ? lookups.addresses(host) : lookups.identity(host);
  }

  private static boolean comparesHosts(StackWalker.StackFrame frame) {
    String type = frame.getClassName();
    return (type.equals(URL) && frame.getMethodName().equals("getHostAddress"))
        || type.equals("java.net.SocketPermission");
  }
}
