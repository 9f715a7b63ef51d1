package io.inetrc.agent.internal.hooks.inetaddress;

import io.inetrc.agent.internal.runtime.Jvm;
import io.inetrc.agent.internal.runtime.Policies;
import io.inetrc.internal.engine.Families;
import io.inetrc.internal.settings.SystemDefaults;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.net.spi.InetAddressResolver.LookupPolicy;
import org.jspecify.annotations.Nullable;

/**
 * Reaches the resolver that the JDK would have used, below the hook and below the JDK's cache. JDK
 * 18 replaced the private {@code NameService} with the resolver provider, hence the two ways.
 */
final class JdkInternals implements Jvm {
  private static final boolean HAS_PROVIDERS = Runtime.version().feature() >= 18;

  private JdkInternals() {}

  static Jvm open() {
    return new JdkInternals();
  }

  @Override
  public SystemDefaults defaults() {
    SystemDefaults defaults = SystemDefaults.ofThisJvm();
    // This also makes the JDK look for providers now, with the application's context loader.
    return HAS_PROVIDERS && resolver() != field("BUILTIN_RESOLVER")
        ? defaults.withReplacedResolver()
        : defaults;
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
      return (String) call("java.net.InetAddressImpl", "getLocalHostName", field("impl"));
    } catch (UnknownHostException e) {
      return "localhost";
    }
  }

  @Override
  public InetAddress[] addresses(String name) throws UnknownHostException {
    return (InetAddress[])
        (HAS_PROVIDERS
            ? call("java.net.InetAddress", "getAddressesFromNameService", null, name)
            : call("java.net.InetAddress$NameService", "lookupAllHostAddr", resolver(), name));
  }

  @Override
  public String name(InetAddress address) throws UnknownHostException {
    Object bytes = address.getAddress();
    return (String)
        (HAS_PROVIDERS
            ? call("java.net.spi.InetAddressResolver", "lookupByAddress", resolver(), bytes)
            : call("java.net.InetAddress$NameService", "getHostByAddr", resolver(), bytes));
  }

  private static Object resolver() {
    try {
      return HAS_PROVIDERS ? call("java.net.InetAddress", "resolver", null) : field("nameService");
    } catch (UnknownHostException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object field(String name) {
    try {
      Field field = InetAddress.class.getDeclaredField(name);
      field.setAccessible(true);
      return field.get(null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("InetAddress is not as expected", e);
    }
  }

  private static Object call(String type, String name, @Nullable Object target, Object... arguments)
      throws UnknownHostException {
    Class<?>[] types = new Class<?>[arguments.length];
    for (int i = 0; i < types.length; i++) {
      types[i] = arguments[i].getClass();
    }
    try {
      Method method = Class.forName(type).getDeclaredMethod(name, types);
      method.setAccessible(true);
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof UnknownHostException unknown) {
        throw unknown;
      }
      throw new IllegalStateException(name + " failed: " + e.getCause(), e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("InetAddress is not as expected", e);
    }
  }
}
