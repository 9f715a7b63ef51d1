package io.inetrc;

import java.net.InetAddress;
import org.apache.hc.client5.http.DnsResolver;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Resolver} for Apache HttpClient 5, whose interface has two methods and so takes no
 * lambda. Only this class needs HttpClient on the class path.
 */
public final class ApacheDnsResolver implements DnsResolver {
  private final Resolver resolver;

  /** Answers from this resolver, which stays the caller's to close. */
  public ApacheDnsResolver(Resolver resolver) {
    this.resolver = resolver;
  }

  @Override
  public InetAddress[] resolve(String host) throws LookupException {
    return resolver.addresses(host).toArray(new InetAddress[0]);
  }

  /**
   * As HttpClient's default does, returns the name of the host's first address if that name leads
   * back to the address, and otherwise the host.
   */
  @Override
  public @Nullable String resolveCanonicalHostname(@Nullable String host) throws LookupException {
    if (host == null) {
      return null;
    }
    InetAddress address = resolver.addresses(host).get(0);
    try {
      String name = resolver.reverse(address).canonicalName();
      return resolver.addresses(name).contains(address) ? name : host;
    } catch (LookupException nameless) {
      return host;
    }
  }
}
