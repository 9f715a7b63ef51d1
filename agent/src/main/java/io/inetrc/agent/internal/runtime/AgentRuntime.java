package io.inetrc.agent.internal.runtime;

import io.inetrc.agent.internal.audit.Audit;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import io.inetrc.internal.support.LogLevel;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The agent's state in a JVM: its settings, its log and its one resolver. Premain makes only this
 * shell. The resolver starts at the first lookup, because it needs {@code InetAddress}, which must
 * not be initialised before {@code main} has set its properties.
 */
public class AgentRuntime {
  private final ReentrantLock starting = new ReentrantLock();
  private final List<Consumer<Inetrc>> features = new CopyOnWriteArrayList<>();
  private volatile @Nullable Inetrc inetrc;
  private volatile @Nullable Supplier<Jvm> jvm;
  private volatile @Nullable Lookups lookups;
  // The same, while it is to answer: all that a hit reads here.
  private volatile @Nullable Lookups answering;
  private volatile @Nullable Backoff failedStart;
  private volatile @Nullable Audit audit;
  private volatile @Nullable Runnable everySecond;
  private volatile boolean acting = true;
  private volatile boolean auditing;
  private volatile boolean standingAside;
  private @Nullable Log log;
  private volatile boolean faultLogged;

  public boolean isConfigured() {
    return inetrc != null || standingAside;
  }

  /** The settings in force, as the user wrote them. */
  public Inetrc inetrc() {
    Inetrc current = inetrc;
    return current == null ? Inetrc.empty() : current;
  }

  /** Puts settings in force and logs their warnings. */
  public void configure(Inetrc settings) {
    starting.lock();
    try {
      Lookups started = lookups;
      if (started == null) {
        settingsChanged(settings);
      } else {
        started.engine().reconfigure(settings);
      }
    } finally {
      starting.unlock();
    }
    for (String warning : settings.warnings()) {
      log().warn(warning);
    }
  }

  /** Tells {@code feature} of the settings now, and of every change. */
  public void follow(Consumer<Inetrc> feature) {
    features.add(feature);
    feature.accept(inetrc());
  }

  void settingsChanged(Inetrc settings) {
    synchronized (this) {
      inetrc = settings;
      switchMode();
      if (log != null) {
        log.setLevel(settings.log());
      }
      if (audit != null) {
        audit.settingsChanged(auditing);
      }
    }
    for (Consumer<Inetrc> feature : features) {
      feature.accept(settings);
    }
  }

  private synchronized void switchMode() {
    boolean enabled = !standingAside && inetrc().enabled();
    auditing = enabled && inetrc().audit();
    acting = enabled && !auditing;
    answering = acting ? lookups : null;
  }

  /** Whether the application is to get our answers. */
  public boolean isActing() {
    return acting;
  }

  /** Whether it is to get the JDK's, through {@link #audited}. */
  public boolean isAuditing() {
    return auditing;
  }

  /** Returns or throws what the JDK's resolver does, and tells the audit. */
  public InetAddress[] audited(String host, JdkLookup jdk) throws UnknownHostException {
    Audit listener = audit();
    long start = nanos();
    try {
      InetAddress[] addresses = jdk.addresses(host);
      listener.answered(host, addresses, nanos() - start);
      return addresses;
    } catch (UnknownHostException failure) {
      listener.failed(host, failure, nanos() - start);
      throw failure;
    }
  }

  private synchronized Audit audit() {
    if (audit == null) {
      audit = new Audit(this::engineToAudit, Objects.requireNonNull(jvm), log());
    }
    return audit;
  }

  private @Nullable Engine engineToAudit() {
    // A comparison may outlast the audit. It must then neither start the resolver nor miss it.
    Lookups started = auditing ? start() : lookups;
    return started == null ? null : started.engine();
  }

  public @Nullable Audit auditIfStarted() {
    return audit;
  }

  /** Names the one task that the resolver's timer runs, from the first lookup on. */
  public void everySecond(Runnable task) {
    everySecond = task;
  }

  public void tick() {
    Runnable task = everySecond;
    if (task != null) {
      task.run();
    }
  }

  /** Says how to reach the JVM's own resolver. The first way given stays. */
  public synchronized void runOn(Supplier<Jvm> way) {
    if (jvm == null) {
      jvm = way;
    }
  }

  /** From now on the JDK answers every lookup. */
  public void standAside() {
    standingAside = true;
    lookups = null;
    switchMode();
  }

  /** Returns why the resolver does not run although the settings want it, or null. */
  public @Nullable String whyAside() {
    Backoff failed = failedStart;
    return failed == null ? null : failed.problem();
  }

  public synchronized Log log() {
    if (log == null) {
      log = new Log(inetrc == null ? LogLevel.WARN : inetrc.log(), Clock.SYSTEM);
    }
    return log;
  }

  /** Returns the resolver if a lookup has started it, even if it is not to answer. Never blocks. */
  public @Nullable Lookups lookupsIfStarted() {
    return lookups;
  }

  /** Returns the resolver, starting it if need be, or null if the JDK has to answer instead. */
  public @Nullable Lookups lookups() {
    Lookups started = answering;
    if (started != null || !acting) {
      return started;
    }
    start();
    return answering;
  }

  private @Nullable Lookups start() {
    // Starting can itself lead to a lookup, in a class loader or another resolver provider.
    if (!mayStart() || starting.isHeldByCurrentThread()) {
      return null;
    }
    starting.lock();
    try {
      if (lookups == null && mayStart()) {
        Lookups started = Lookups.start(this, Objects.requireNonNull(jvm));
        // The early watchers end now, and no lookup may ever reach the cache.
        started.engine().startWatching();
        lookups = started;
        failedStart = null;
        switchMode();
      }
      return lookups;
    } catch (RuntimeException | LinkageError | OutOfMemoryError fault) {
      Backoff last = failedStart;
      failedStart = last == null ? Backoff.first(fault, nanos()) : last.next(fault, nanos());
      if (fault instanceof OutOfMemoryError) {
        // Even one more try could take the application down.
        standAside();
      }
      fault(fault);
      return null;
    } finally {
      starting.unlock();
    }
  }

  private boolean mayStart() {
    Backoff failed = failedStart;
    return !standingAside && (failed == null || failed.isOver(nanos()));
  }

  // A test overrides this. A Clock would be two more classes in premain.
  long nanos() {
    return System.nanoTime();
  }

  public boolean hasMetAFault() {
    return faultLogged;
  }

  /** Logs the first fault of our own. The lookup that met it is to go to the JDK. */
  public void fault(Throwable fault) {
    synchronized (this) {
      if (faultLogged) {
        return;
      }
      faultLogged = true;
    }
    log().error("lookups that meet a fault in the agent go to the JDK; the first was", fault);
  }
}
