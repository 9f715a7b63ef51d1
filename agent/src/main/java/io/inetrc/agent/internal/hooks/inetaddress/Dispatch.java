package io.inetrc.agent.internal.hooks.inetaddress;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.Lookups;
import io.inetrc.internal.settings.Inetrc;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides who answers a lookup of InetAddress: a pin in the JDK's cache, our resolver, or (null)
 * the JDK. {@code resolver} is what the JDK's field holds: null until it has looked for providers.
 */
final class Dispatch implements Consumer<Inetrc> {
  private static final Object UNSETTLED = new Object();

  private final AgentRuntime runtime;
  private final boolean isUrlPatched;
  private final ReentrantLock settling = new ReentrantLock();

  /** The JDK's resolver for which nothing is left to do but to answer. */
  private volatile @Nullable Object settled = UNSETTLED;

  /** The JDK's own choice: built in, or a provider. Any other was swapped in by the application. */
  private volatile @Nullable Object chosen;

  private volatile boolean jdkHasAnswered;

  Dispatch(AgentRuntime runtime, boolean isUrlPatched) {
    this.runtime = runtime;
    this.isUrlPatched = isUrlPatched;
  }

  /** Once switched off we see no more lookups, but the JDK's cache fills. */
  @Override
  public void accept(Inetrc settings) {
    if (!settings.enabled()) {
      leaveToTheJdk();
    }
  }

  InetAddress @Nullable [] addresses(String host, @Nullable Object resolver)
      throws UnknownHostException {
    Lookups lookups = inCharge(resolver);
    if (lookups == null) {
      return null;
    }
    InetAddress[] pinned = pinned(host, lookups);
    if (pinned != null) {
      return pinned;
    }
    return isUrlPatched ? lookups.addresses(host) : lookups.addressesForCaller(host);
  }

  InetAddress @Nullable [] identity(String host, @Nullable Object resolver, boolean useCache)
      throws UnknownHostException {
    Lookups lookups = inCharge(resolver);
    if (lookups == null) {
      return null;
    }
    InetAddress[] pinned = useCache ? pinned(host, lookups) : null;
    return pinned != null ? pinned : lookups.identity(host);
  }

  InetAddress @Nullable [] urlIdentity(String host, @Nullable Object resolver)
      throws UnknownHostException {
    Lookups lookups = inCharge(resolver);
    if (lookups == null) {
      return null;
    }
    InetAddress[] pinned = pinned(host, lookups);
    return pinned != null ? pinned : lookups.urlIdentity(host);
  }

  @Nullable String name(byte[] address, @Nullable Object resolver) throws UnknownHostException {
    Lookups lookups = inCharge(resolver);
    return lookups == null ? null : lookups.name(address);
  }

  /** Below the JDK's cache: where an audit listens, and the inetrc meets a swapped resolver. */
  InetAddress @Nullable [] missed(String host, @Nullable Object resolver)
      throws UnknownHostException {
    if (JdkInternals.isAsking()) {
      return null;
    }
    if (runtime.isAuditing()) {
      return runtime.audited(host, JdkInternals::ask);
    }
    if (!isSwapped(resolver)) {
      expectTheJdksEntry();
      return null;
    }
    Lookups lookups = runtime.lookups();
    if (lookups == null) {
      return null;
    }
    if (lookups.engine().hasHostTerm(host)) {
      return lookups.addresses(host);
    }
    try {
      return JdkInternals.ask(host);
    } catch (UnknownHostException unknown) {
      if (lookups.engine().hasOwnServers()) {
        return lookups.addresses(host);
      }
      throw unknown;
    }
  }

  /**
   * A lookup that was left to the JDK just before we were switched on may reach its cache after we
   * have emptied that, and would pass for a pin. After a fault of ours the entry is of use.
   */
  private void expectTheJdksEntry() {
    if (!runtime.hasMetAFault()) {
      settling.lock();
      try {
        leaveToTheJdk();
      } finally {
        settling.unlock();
      }
    }
  }

  private @Nullable Lookups inCharge(@Nullable Object resolver) {
    Lookups lookups = resolver == settled ? runtime.lookups() : null;
    return lookups != null ? lookups : settle(resolver);
  }

  private @Nullable Lookups settle(@Nullable Object seen) {
    if (!runtime.isActing()) {
      return leaveToTheJdk();
    }
    // As without us: at a lookup, with the caller's class loader and permissions. Another agent
    // may put the choice off, so it can come after our resolver has started.
    Object resolver = seen != null ? seen : JdkInternals.chooseResolver();
    Lookups lookups = isSwapped(resolver) ? null : runtime.lookups();
    if (lookups == null) {
      return leaveToTheJdk();
    }
    settling.lock();
    try {
      if (jdkHasAnswered) {
        jdkHasAnswered = false;
        JdkCache.dropTheJdksEntries();
      }
      if (resolver != null) {
        lookups.followProvider(!JdkInternals.isBuiltIn(resolver));
        settled = resolver;
      }
      return lookups;
    } finally {
      settling.unlock();
    }
  }

  private @Nullable Lookups leaveToTheJdk() {
    if (!jdkHasAnswered || settled != UNSETTLED) {
      jdkHasAnswered = true;
      settled = UNSETTLED;
    }
    return null;
  }

  private boolean isSwapped(@Nullable Object resolver) {
    if (resolver == null || resolver == chosen) {
      return false;
    }
    if (JdkInternals.isBuiltIn(resolver) || (chosen == null && JdkInternals.HAS_PROVIDERS)) {
      chosen = resolver;
      return false;
    }
    return true;
  }

  private InetAddress @Nullable [] pinned(String host, Lookups lookups) {
    if (JdkCache.isUntouched()) {
      return null;
    }
    if (JdkCache.wasCleared()) {
      settling.lock();
      try {
        if (JdkCache.wasCleared()) {
          lookups.forgetAnswers();
          JdkCache.mark();
        }
      } finally {
        settling.unlock();
      }
    }
    return JdkCache.pinned(host);
  }
}
