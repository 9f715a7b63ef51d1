package java.net;

import java.lang.reflect.Field;
import java.util.Iterator;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicInteger;
import jdk.internal.misc.CDS;
import jdk.internal.misc.Unsafe;
import jdk.internal.misc.VM;

/**
 * What the patched {@link InetAddress} and {@link URL} call. The agent defines it in {@code
 * java.net}, where they can see it, and extends it from its own class loader.
 *
 * <p>It is compiled as part of {@code java.base}, which cannot see the nullness annotations. Each
 * lookup is given the JDK's resolver of the moment, and returns null to leave the name to the JDK.
 */
public abstract class InetrcBridge {
  private static final String OUR_PROVIDER = "io.inetrc.agent.Provider";

  // The count spares all other lookups the thread-local.
  private static final AtomicInteger URL_LOOKUPS = new AtomicInteger();
  private static final ThreadLocal<String> URL_HOST = new ThreadLocal<>();

  private static volatile InetrcBridge installed;
  private static volatile Object resolverBase;
  private static long resolverOffset;

  /**
   * Comes before the patches. Takes effect once, so that the application cannot put itself in the
   * agent's place.
   */
  protected static synchronized void install(InetrcBridge bridge) {
    if (installed == null) {
      installed = bridge;
    }
  }

  protected static boolean isInetAddressInitialised() {
    return !Unsafe.getUnsafe().shouldBeInitialized(InetAddress.class);
  }

  /** Whether this run trains an AOT cache. */
  protected static boolean isTraining() {
    try {
      // The reflection would cost every start four generated classes.
      return countArguments("AOT") > 0
          && (boolean) CDS.class.getMethod("isDumpingStaticArchive").invoke(null);
    } catch (ReflectiveOperationException olderJdk) {
      return false;
    }
  }

  protected static boolean hasSeveralAgents() {
    return countArguments("-javaagent:") > 1;
  }

  private static int countArguments(String containing) {
    int count = 0;
    String[] arguments = VM.getRuntimeArguments();
    for (int i = 0; arguments != null && i < arguments.length; i++) {
      count += arguments[i].contains(containing) ? 1 : 0;
    }
    return count;
  }

  protected abstract InetAddress[] addresses(String host, Object resolver)
      throws UnknownHostException;

  /** For a caller that takes the first address for the host's identity. */
  protected abstract InetAddress[] identity(String host, Object resolver, boolean useCache)
      throws UnknownHostException;

  /** The address by which URLs are compared comes first. It may have left the answer lately. */
  protected abstract InetAddress[] urlIdentity(String host, Object resolver)
      throws UnknownHostException;

  /** For a name that was left to the JDK, and that its cache does not hold. */
  protected abstract InetAddress[] missed(String host, Object resolver) throws UnknownHostException;

  /** Never returns null: it asks {@code inUse} itself. */
  protected abstract String name(byte[] address, Object resolver, Object inUse)
      throws UnknownHostException;

  /**
   * Runs first in {@code getAllByName0}, with that method's flags. The JDK clears one of them only
   * for {@code getLocalHost} and {@code SocketPermission}, which both establish identity.
   */
  static InetAddress[] lookUp(String host, boolean check, boolean useCache)
      throws UnknownHostException {
    if (check) {
      checkPermission(host);
    }
    if (!check || !useCache) {
      return installed.identity(host, resolver(), useCache);
    }
    return URL_LOOKUPS.get() > 0 && host.equals(URL_HOST.get())
        ? installed.urlIdentity(host, resolver())
        : installed.addresses(host, resolver());
  }

  /** Runs first in {@code getAddressesFromNameService}. */
  static InetAddress[] fetch(String host) throws UnknownHostException {
    return installed.missed(host, resolver());
  }

  /** Takes the place of the call to the JDK's resolver in a reverse lookup. */
  static String nameOf(Object inUse, byte[] address) throws UnknownHostException {
    return installed.name(address, resolver(), inUse);
  }

  /**
   * Takes the place of {@code getByName} in {@code URL.equals} and {@code URL.hashCode}, and still
   * calls it, because a test may have mocked it.
   */
  static InetAddress identityOf(String host) throws UnknownHostException {
    URL_LOOKUPS.incrementAndGet();
    try {
      URL_HOST.set(host);
      return InetAddress.getByName(host);
    } finally {
      URL_LOOKUPS.decrementAndGet();
      URL_HOST.remove();
    }
  }

  /**
   * Takes the place of {@code findFirst} in the JDK's search for a provider. The agent's jar is on
   * the class path, where a security manager would forbid its provider to be constructed.
   */
  static <P> Optional<P> firstProvider(ServiceLoader<P> providers) {
    for (Iterator<ServiceLoader.Provider<P>> all = providers.stream().iterator(); all.hasNext(); ) {
      ServiceLoader.Provider<P> provider = all.next();
      if (!provider.type().getName().equals(OUR_PROVIDER)) {
        return Optional.of(provider.get());
      }
    }
    return Optional.empty();
  }

  /**
   * Libraries swap this field of InetAddress. It is {@code @Stable}, so compiled code that named it
   * would keep the old value, and reflection costs too much for a hit.
   */
  private static Object resolver() {
    Object base = resolverBase;
    if (base == null) {
      base = findResolver();
    }
    return Unsafe.getUnsafe().getReferenceVolatile(base, resolverOffset);
  }

  // The patch has made sure that there is such a field.
  private static Object findResolver() {
    Field field;
    try {
      String name = Runtime.version().feature() < 18 ? "nameService" : "resolver";
      field = InetAddress.class.getDeclaredField(name);
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException(e);
    }
    resolverOffset = Unsafe.getUnsafe().staticFieldOffset(field);
    resolverBase = Unsafe.getUnsafe().staticFieldBase(field);
    return resolverBase;
  }

  @SuppressWarnings("removal")
  private static void checkPermission(String host) {
    SecurityManager security = System.getSecurityManager();
    if (security != null) {
      security.checkConnect(host, -1);
    }
  }
}
