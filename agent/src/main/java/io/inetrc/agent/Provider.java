package io.inetrc.agent;

import java.net.spi.InetAddressResolver;
import java.net.spi.InetAddressResolverProvider;
import java.util.Objects;

/** The resolver provider that JDK 18 and later find on the class path. */
public final class Provider extends InetAddressResolverProvider {

  @Override
  public InetAddressResolver get(Configuration configuration) {
    try {
      Class<?>[] types = {Object.class};
      Object resolver = Launcher.call(Agent.jar(), "provide", types, new Object[] {configuration});
      return (InetAddressResolver) Objects.requireNonNull(resolver);
    } catch (Exception | LinkageError e) {
      Agent.warn("the resolver provider cannot start: " + e);
      return configuration.builtinResolver();
    }
  }

  @Override
  public String name() {
    return "inetrc";
  }
}
