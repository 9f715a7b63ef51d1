package io.inetrc.agent.internal.runtime;

import io.inetrc.LookupException;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Privileged;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The running resolver, as the application may meet it: it needs none of the caller's permissions,
 * fails as the JDK would, and returns null after a fault of its own.
 */
public final class Lookups {
  private static final String URL = "java.net.URL";
  private static final int JDK_FRAMES = 16;

  private final AgentRuntime runtime;
  private final SystemDefaults defaults;
  private final Engine engine;
  private final Identities identities = new Identities(Clock.SYSTEM);
  private volatile boolean hasProvider;

  private Lookups(AgentRuntime runtime, Jvm jvm) {
    this.runtime = runtime;
    defaults = jvm.defaults();
    hasProvider = jvm.hasProvider();
    engine =
        new Engine(
            runtime.inetrc(),
            defaultsWith(hasProvider),
            jvm,
            Clock.SYSTEM,
            new RuntimeEvents(runtime),
            runtime.log());
  }

  static Lookups start(AgentRuntime runtime, Supplier<Jvm> jvm) {
    return Privileged.isNeeded()
        ? Privileged.call(() -> new Lookups(runtime, jvm.get()))
        : new Lookups(runtime, jvm.get());
  }

  public Engine engine() {
    return engine;
  }

  /** The JDK may choose the application's provider after we have started. One thread at a time. */
  public void followProvider(boolean present) {
    if (present != hasProvider) {
      hasProvider = present;
      Privileged.run(() -> engine.setDefaults(defaultsWith(present)));
    }
  }

  private SystemDefaults defaultsWith(boolean provider) {
    return provider ? defaults.withReplacedResolver() : defaults;
  }

  public void forgetAnswers() {
    Privileged.run(() -> engine.flush(null));
  }

  public InetAddress @Nullable [] addresses(String host) throws UnknownHostException {
    if (Privileged.isNeeded()) {
      return guarded(host, () -> underSecurityManager(host));
    }
    try {
      return engine.addresses(host);
    } catch (LookupException e) {
      throw plain(host, e);
    } catch (RuntimeException | LinkageError fault) {
      runtime.fault(fault);
      return null;
    }
  }

  // A policy that names a host permits only the address that came first when it was read.
  private InetAddress[] underSecurityManager(String host) throws LookupException {
    InetAddress[] addresses = engine.addresses(host);
    return engine.reorders(host) ? addresses : identities.steady(host, addresses);
  }

  /** For a caller that takes the first address for the host's identity. */
  public InetAddress @Nullable [] identity(String host) throws UnknownHostException {
    return guarded(host, () -> identities.steady(host, engine.addressesUnordered(host)));
  }

  /** The one address for {@code URL.equals} and {@code URL.hashCode}. */
  public InetAddress @Nullable [] urlIdentity(String host) throws UnknownHostException {
    return guarded(
        host, () -> new InetAddress[] {identities.lasting(host, engine.addressesUnordered(host))});
  }

  /** One of the three above. Where URL is not patched, only the stack tells who is asking. */
  public InetAddress @Nullable [] addressesForCaller(String host) throws UnknownHostException {
    String caller =
        StackWalker.getInstance()
            .walk(
                frames ->
                    frames
                        .limit(JDK_FRAMES)
                        .filter(Lookups::comparesHosts)
                        .map(StackWalker.StackFrame::getClassName)
                        .findFirst()
                        .orElse(""));
    if (caller.isEmpty()) {
      return addresses(host);
    }
    return caller.equals(URL) ? urlIdentity(host) : identity(host);
  }

  private static boolean comparesHosts(StackWalker.StackFrame frame) {
    String type = frame.getClassName();
    return (type.equals(URL) && frame.getMethodName().equals("getHostAddress"))
        || type.equals("java.net.SocketPermission");
  }

  public @Nullable String name(byte[] address) throws UnknownHostException {
    InetAddress nameless = InetAddress.getByAddress(address);
    return guarded(nameless.getHostAddress(), () -> engine.reverse(nameless).canonicalName());
  }

  private UnknownHostException plain(String host, LookupException failure) {
    return failure.getCause() instanceof UnknownHostException thrown
            && (hasProvider || thrown instanceof ResolverFault)
        ? JdkExceptions.ofProvider(thrown)
        : JdkExceptions.ofSystem(host, failure, engine.systemWords(failure.reason()));
  }

  private <T> @Nullable T guarded(String host, Privileged.Work<T, LookupException> lookup)
      throws UnknownHostException {
    try {
      return Privileged.call(lookup);
    } catch (LookupException e) {
      throw plain(host, e);
    } catch (RuntimeException | LinkageError fault) {
      runtime.fault(fault);
      return null;
    }
  }
}
