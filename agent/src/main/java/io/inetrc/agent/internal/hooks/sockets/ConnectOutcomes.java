package io.inetrc.agent.internal.hooks.sockets;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.Lookups;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.DaemonThreads;
import java.net.InetSocketAddress;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the pending connects while every class reports on them, so that none is left without its
 * end. Until a lookup has started the resolver there is no order to change, and none is followed.
 */
final class ConnectOutcomes {
  private static final int IDLE_SECONDS = 5;

  private final AgentRuntime runtime;
  private volatile boolean following;
  private volatile @Nullable PendingConnects pending;
  private @Nullable ScheduledThreadPoolExecutor timer;

  ConnectOutcomes(AgentRuntime runtime) {
    this.runtime = runtime;
  }

  synchronized void follow(boolean on) {
    following = on;
    pending = null;
  }

  // The resolver connects on the application's threads too, and drain probes on ours.
  boolean counts(InetSocketAddress target) {
    Lookups lookups = runtime.lookupsIfStarted();
    return lookups != null
        && !target.isUnresolved()
        && !DaemonThreads.isOnOne()
        && !lookups.engine().isNameServer(target);
  }

  void tell(Consumer<PendingConnects> event) {
    try {
      PendingConnects known = pending;
      known = known == null && following ? start() : known;
      if (known != null) {
        event.accept(known);
      }
    } catch (RuntimeException | LinkageError fault) {
      runtime.fault(fault);
    }
  }

  private synchronized @Nullable PendingConnects start() {
    Lookups lookups = runtime.lookupsIfStarted();
    if (pending == null && following && lookups != null) {
      ScheduledThreadPoolExecutor alarms = timer();
      pending =
          new PendingConnects(
              lookups.engine().failedAddresses(), Clock.SYSTEM, nanos -> sweepIn(alarms, nanos));
    }
    return pending;
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void sweepIn(ScheduledThreadPoolExecutor alarms, long nanos) {
    alarms.schedule(() -> tell(PendingConnects::sweep), nanos, NANOSECONDS);
  }

  private ScheduledThreadPoolExecutor timer() {
    if (timer == null) {
      timer = new ScheduledThreadPoolExecutor(1, new DaemonThreads("connects"));
      timer.setKeepAliveTime(IDLE_SECONDS, SECONDS);
      timer.allowCoreThreadTimeOut(true);
    }
    return timer;
  }
}
