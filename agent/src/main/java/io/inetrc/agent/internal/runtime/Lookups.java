package io.inetrc.agent.internal.runtime;

import io.inetrc.LookupException;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.settings.Order;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Privileged;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The running resolver, as the application may meet it: it needs none of the caller's permissions,
 * throws only the JDK's own exception class, and returns null after a fault of its own.
 */
public final class Lookups {
  private final AgentRuntime runtime;
  private final Engine engine;
  private final Identities identities = new Identities(Clock.SYSTEM);

  private Lookups(AgentRuntime runtime, Jvm jvm) {
    this.runtime = runtime;
    engine =
        new Engine(
            runtime.inetrc(),
            jvm.defaults(),
            jvm,
            Clock.SYSTEM,
            new RuntimeEvents(runtime),
            runtime.log());
  }

  static Lookups start(AgentRuntime runtime, Supplier<Jvm> jvm) {
    return Privileged.call(() -> new Lookups(runtime, jvm.get()));
  }

  public Engine engine() {
    return engine;
  }

  public InetAddress @Nullable [] addresses(String host) throws UnknownHostException {
    if (Privileged.isNeeded()) {
      return guarded(() -> underSecurityManager(host));
    }
    try {
      return engine.addresses(host);
    } catch (LookupException e) {
      throw plain(e);
    } catch (RuntimeException | LinkageError fault) {
      runtime.fault(fault);
      return null;
    }
  }

  // A policy that names a host permits only the address that came first when it was read.
  private InetAddress[] underSecurityManager(String host) throws LookupException {
    InetAddress[] addresses = engine.addresses(host);
    Settings settings = engine.settings();
    boolean reorders =
        settings.order(host) != Order.PRESERVE || settings.inetrc().avoidFailedSeconds() > 0;
    return reorders ? addresses : identities.steady(host, addresses);
  }

  /** For a caller that takes the first address for the host's identity. */
  public InetAddress @Nullable [] identity(String host) throws UnknownHostException {
    return guarded(() -> identities.steady(host, engine.addressesUnordered(host)));
  }

  /** For {@code URL.equals} and {@code URL.hashCode}. */
  public @Nullable InetAddress urlIdentity(String host) throws UnknownHostException {
    return guarded(() -> identities.lasting(host, engine.addressesUnordered(host)));
  }

  public @Nullable String name(byte[] address) throws UnknownHostException {
    InetAddress nameless = InetAddress.getByAddress(address);
    return guarded(() -> engine.reverse(nameless).canonicalName());
  }

  /** Our subclass could not be deserialised elsewhere, and would fail a test of the exact class. */
  public static UnknownHostException plain(LookupException failure) {
    return new UnknownHostException(failure.getMessage());
  }

  private <T> @Nullable T guarded(Privileged.Work<T, LookupException> lookup)
      throws UnknownHostException {
    try {
      return Privileged.call(lookup);
    } catch (LookupException e) {
      throw plain(e);
    } catch (RuntimeException | LinkageError fault) {
      runtime.fault(fault);
      return null;
    }
  }
}
