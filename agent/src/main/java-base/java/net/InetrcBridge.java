package java.net;

/**
 * What the patched {@link InetAddress} and {@link URL} call. The agent defines it in {@code
 * java.net}, where they can see it, and extends it from its own class loader.
 *
 * <p>It is compiled as part of {@code java.base}, which cannot see the nullness annotations.
 */
public abstract class InetrcBridge {
  private static volatile InetrcBridge installed;

  /**
   * Comes before the patches. Takes effect once, so that the application cannot put itself in the
   * agent's place.
   */
  protected static synchronized void install(InetrcBridge bridge) {
    if (installed == null) {
      installed = bridge;
    }
  }

  /** Returns null to leave the lookup to the JDK. */
  protected abstract InetAddress[] addresses(String host) throws UnknownHostException;

  /** The same, for a caller that takes the first address for the host's identity. */
  protected abstract InetAddress[] identity(String host) throws UnknownHostException;

  /** The address by which URLs are compared, or null. It may have left the answer lately. */
  protected abstract InetAddress urlIdentity(String host) throws UnknownHostException;

  protected abstract String name(byte[] address) throws UnknownHostException;

  /**
   * Runs first in {@code getAllByName0}, with that method's flags. The JDK clears one of them only
   * for {@code getLocalHost} and {@code SocketPermission}, which both establish identity.
   */
  static InetAddress[] lookUp(String host, boolean check, boolean useCache)
      throws UnknownHostException {
    if (check) {
      checkPermission(host);
    }
    return check && useCache ? installed.addresses(host) : installed.identity(host);
  }

  /** Takes the place of the call to the JDK's {@code resolver} in a reverse lookup. */
  static String nameOf(Object resolver, byte[] address) throws UnknownHostException {
    return installed.name(address);
  }

  /** Takes the place of {@code getByName} in {@code URL.equals} and {@code URL.hashCode}. */
  static InetAddress identityOf(String host) throws UnknownHostException {
    if (!mayBeLiteral(host)) {
      checkPermission(host);
      InetAddress address = installed.urlIdentity(host);
      if (address != null) {
        return address;
      }
    }
    return InetAddress.getByName(host);
  }

  private static boolean mayBeLiteral(String host) {
    boolean numeric = true;
    for (int i = 0; i < host.length(); i++) {
      char c = host.charAt(i);
      if (c == ':' || c == '[' || c == 0) {
        return true;
      }
      numeric &= c == '.' || (c >= '0' && c <= '9');
    }
    return numeric;
  }

  @SuppressWarnings("removal")
  private static void checkPermission(String host) {
    SecurityManager security = System.getSecurityManager();
    if (security != null) {
      security.checkConnect(host, -1);
    }
  }
}
