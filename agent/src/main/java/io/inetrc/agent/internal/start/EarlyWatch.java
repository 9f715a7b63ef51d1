package io.inetrc.agent.internal.start;

import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.InetrcWatcher;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.DaemonThreads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Follows the inetrc, and does the resolver's other work of each second, until a lookup starts the
 * resolver. In a JVM that is switched off, or that dials only literals, none ever does.
 */
final class EarlyWatch implements Runnable {
  private final AgentRuntime runtime;
  private Inetrc watched;
  private InetrcWatcher watcher;

  private EarlyWatch(AgentRuntime runtime) {
    this.runtime = runtime;
    watched = runtime.inetrc();
    watcher = new InetrcWatcher(watched);
  }

  static void start(AgentRuntime runtime) {
    try {
      new DaemonThreads("watch").newThread(new EarlyWatch(runtime)).start();
    } catch (OutOfMemoryError noThread) {
      runtime.log().warn("cannot watch the inetrc before the first lookup: " + noThread);
    }
  }

  @Override
  public void run() {
    while (pause()) {
      try {
        poll();
        runtime.tick();
      } catch (RuntimeException | LinkageError | OutOfMemoryError fault) {
        runtime.log().warnSparingly("fault", "background work failed: " + fault);
      }
    }
  }

  /** Returns whether there is still work to do. */
  private boolean pause() {
    Thread.interrupted();
    LockSupport.parkNanos(Clock.SECOND);
    return runtime.lookupsIfStarted() == null;
  }

  private void poll() {
    if (!watched.equals(runtime.inetrc())) {
      // An attach has brought other settings.
      watched = runtime.inetrc();
      watcher = new InetrcWatcher(watched);
    }
    List<String> warnings = new ArrayList<>();
    Inetrc edited = watcher.poll(warnings);
    warnings.forEach(runtime.log()::warn);
    if (edited != null && watched.equals(runtime.inetrc())) {
      watched = edited;
      runtime.configure(edited);
    }
  }
}
