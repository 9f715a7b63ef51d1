package io.inetrc.agent.internal.runtime;

import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import io.inetrc.internal.support.LogLevel;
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
public final class AgentRuntime {
  private final ReentrantLock starting = new ReentrantLock();
  private final List<Consumer<Inetrc>> features = new CopyOnWriteArrayList<>();
  private volatile @Nullable Inetrc inetrc;
  private volatile @Nullable Supplier<Jvm> jvm;
  private volatile @Nullable Lookups lookups;
  private volatile @Nullable Runnable everySecond;
  private volatile boolean standingAside;
  private @Nullable Log log;
  private boolean faultLogged;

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
    inetrc = settings;
    synchronized (this) {
      if (log != null) {
        log.setLevel(settings.log());
      }
    }
    for (Consumer<Inetrc> feature : features) {
      feature.accept(settings);
    }
  }

  /** Names the one task that the resolver's timer runs, from the first lookup on. */
  public void everySecond(Runnable task) {
    everySecond = task;
  }

  void tick() {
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
  }

  public synchronized Log log() {
    if (log == null) {
      log = new Log(inetrc == null ? LogLevel.WARN : inetrc.log(), Clock.SYSTEM);
    }
    return log;
  }

  /** Returns the resolver if a lookup has started it. Never blocks. */
  public @Nullable Lookups lookupsIfStarted() {
    return lookups;
  }

  /** Returns the resolver, starting it if need be, or null if the JDK has to answer instead. */
  public @Nullable Lookups lookups() {
    Lookups started = lookups;
    return started != null ? started : start();
  }

  private @Nullable Lookups start() {
    // Starting can itself lead to a lookup, in a class loader or another resolver provider.
    if (standingAside || starting.isHeldByCurrentThread()) {
      return null;
    }
    starting.lock();
    try {
      if (lookups == null) {
        lookups = Lookups.start(this, Objects.requireNonNull(jvm));
      }
      return lookups;
    } catch (RuntimeException | LinkageError fault) {
      fault(fault);
      return null;
    } catch (OutOfMemoryError hostsFileTooLarge) {
      // Trying again at every lookup would take the application down.
      standAside();
      fault(hostsFileTooLarge);
      return null;
    } finally {
      starting.unlock();
    }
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
