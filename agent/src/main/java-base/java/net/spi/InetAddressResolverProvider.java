package java.net.spi;

/** Declares what we use of JDK 18's class, so that JDK 17 can compile us. Never shipped. */
public abstract class InetAddressResolverProvider {
  public abstract InetAddressResolver get(Configuration configuration);

  public abstract String name();

  /** What the JDK offers a provider. */
  public interface Configuration {
    InetAddressResolver builtinResolver();

    String lookupLocalHostName();
  }
}
