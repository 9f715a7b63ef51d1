package io.inetrc.agent.internal.hooks.inetaddress;

import io.inetrc.agent.internal.runtime.Jvm;
import io.inetrc.agent.internal.runtime.Policies;
import io.inetrc.agent.internal.runtime.ResolverFault;
import io.inetrc.internal.engine.Families;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Privileged;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.net.spi.InetAddressResolver;
import java.net.spi.InetAddressResolver.LookupPolicy;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the resolver that the JDK would have used, below the hook and below the JDK's cache. JDK
 * 18 replaced the private {@code NameService} with the resolver provider, hence the two ways.
 */
final class JdkInternals implements Jvm {
  static final boolean HAS_PROVIDERS = Runtime.version().feature() >= 18;

  private static final String INET_ADDRESS = "java.net.InetAddress";
  private static final ThreadLocal<Boolean> ASKING = new ThreadLocal<>();

  private JdkInternals() {}

  static Jvm open() {
    // If it is missing, the start fails, and no lookup.
    belowTheCache();
    return new JdkInternals();
  }

  /** Has the JDK look for a provider, and returns its choice, or null if that has been put off. */
  static @Nullable Object chooseResolver() {
    if (!HAS_PROVIDERS) {
      return null;
    }
    try {
      call(method(INET_ADDRESS, "resolver"), null);
    } catch (UnknownHostException e) {
      throw new IllegalStateException(e);
    }
    return resolver();
  }

  static boolean isBuiltIn(Object resolver) {
    return resolver.getClass().getName().startsWith(INET_ADDRESS + "$");
  }

  /** Does what the JDK does for a name that its cache lacks. */
  static InetAddress[] ask(String host) throws UnknownHostException {
    Boolean outer = ASKING.get();
    ASKING.set(true);
    try {
      return (InetAddress[])
          (HAS_PROVIDERS
              ? call(belowTheCache(), null, host)
              : call(belowTheCache(), null, host, null));
    } finally {
      if (outer == null) {
        ASKING.remove();
      }
    }
  }

  private static Method belowTheCache() {
    String name = "getAddressesFromNameService";
    return HAS_PROVIDERS
        ? method(INET_ADDRESS, name, String.class)
        : method(INET_ADDRESS, name, String.class, InetAddress.class);
  }

  /** Whether this thread is in {@link #ask}, which passes our hook once more. */
  static boolean isAsking() {
    return ASKING.get() != null;
  }

  @Override
  public SystemDefaults defaults() {
    return SystemDefaults.ofThisJvm();
  }

  @Override
  public boolean hasProvider() {
    Object resolver = resolver();
    return resolver != null && !isBuiltIn(resolver);
  }

  @Override
  public Families families() {
    if (HAS_PROVIDERS) {
      return Policies.families((LookupPolicy) field("PLATFORM_LOOKUP_POLICY"));
    }
    if (field("impl").getClass().getName().equals("java.net.Inet4AddressImpl")) {
      return Families.IPV4_ONLY;
    }
    Object preference = field("preferIPv6Address");
    if (preference.equals(field("PREFER_SYSTEM_VALUE"))) {
      return Families.ROUTABLE_FIRST;
    }
    return preference.equals(field("PREFER_IPV6_VALUE"))
        ? Families.IPV6_FIRST
        : Families.IPV4_FIRST;
  }

  @Override
  public String hostName() {
    try {
      return (String) call(method("java.net.InetAddressImpl", "getLocalHostName"), field("impl"));
    } catch (UnknownHostException e) {
      return "localhost";
    }
  }

  @Override
  public InetAddress[] addresses(String name) throws UnknownHostException {
    if (resolver() == null) {
      // On a thread of ours, the JDK's one search for providers would miss the application's.
      InetAddressResolver builtIn = (InetAddressResolver) field("BUILTIN_RESOLVER");
      LookupPolicy policy = (LookupPolicy) field("PLATFORM_LOOKUP_POLICY");
      return builtIn.lookupByName(name, policy).toArray(InetAddress[]::new);
    }
    try {
      return ask(name);
    } catch (RuntimeException | LinkageError thrown) {
      throw new ResolverFault(thrown);
    }
  }

  @Override
  public String name(InetAddress address) throws UnknownHostException {
    Object resolver = resolver();
    try {
      return name(resolver != null ? resolver : field("BUILTIN_RESOLVER"), address.getAddress());
    } catch (RuntimeException | LinkageError thrown) {
      throw new ResolverFault(thrown);
    }
  }

  static String name(Object resolver, byte[] address) throws UnknownHostException {
    Method method =
        HAS_PROVIDERS
            ? method("java.net.spi.InetAddressResolver", "lookupByAddress", byte[].class)
            : method("java.net.InetAddress$NameService", "getHostByAddr", byte[].class);
    return (String) call(method, resolver, (Object) address);
  }

  private static @Nullable Object resolver() {
    return field(HAS_PROVIDERS ? "resolver" : "nameService");
  }

  private static Object field(String name) {
    try {
      Field field =
          Privileged.isNeeded() ? Privileged.call(() -> openField(name)) : openField(name);
      return field.get(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("InetAddress is not as expected", e);
    }
  }

  private static Method method(String type, String name, Class<?>... parameters) {
    try {
      return Privileged.isNeeded()
          ? Privileged.call(() -> openMethod(type, name, parameters))
          : openMethod(type, name, parameters);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("InetAddress is not as expected", e);
    }
  }

  private static Field openField(String name) throws NoSuchFieldException {
    Field field = InetAddress.class.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  private static Method openMethod(String type, String name, Class<?>[] parameters)
      throws ReflectiveOperationException {
    Method method = Class.forName(type).getDeclaredMethod(name, parameters);
    method.setAccessible(true);
    return method;
  }

  /** Runs with the caller's permissions, and throws what the method throws. */
  private static Object call(Method method, @Nullable Object target, @Nullable Object... arguments)
      throws UnknownHostException {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof UnknownHostException unknown) {
        throw unknown;
      }
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
