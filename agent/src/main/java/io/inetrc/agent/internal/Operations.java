package io.inetrc.agent.internal;

import io.inetrc.agent.internal.control.Doorbell;
import io.inetrc.agent.internal.hook.HookException;
import io.inetrc.agent.internal.monitor.BeanSwitch;
import io.inetrc.agent.internal.monitor.Version;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import java.lang.instrument.Instrumentation;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Installs the agent, and with it what operators get: the line at start, the MXBean and the command
 * line's way in. Premain loads this class alone, which is why it is its own callbacks.
 */
final class Operations implements Consumer<Inetrc>, Runnable {
  private static final String AGENT = "agent";
  static final String PROVIDER = "provider";
  static final String NEEDS_THE_AGENT = "avoid_failed has no effect in a provider: use -javaagent";

  final AgentRuntime runtime;
  private volatile @Nullable String mode;
  private volatile @Nullable Instrumentation offered;
  private @Nullable BeanSwitch bean;
  private @Nullable Doorbell doorbell;

  Operations(AgentRuntime runtime) {
    this.runtime = runtime;
    runtime.everySecond(this);
  }

  void install(Instrumentation inst) {
    try {
      Hooks.install(inst, runtime);
      installedAs(AGENT);
    } catch (HookException e) {
      runtime.standAside();
      runtime.log().warn(e.getMessage() + "; the JDK resolves names as usual");
    }
  }

  /** Installs the agent in a running JVM, or gives it other settings. */
  void attach(Inetrc settings, @Nullable Instrumentation inst) {
    boolean isNew = !runtime.isConfigured();
    runtime.configure(settings);
    if (isNew) {
      install(Objects.requireNonNull(inst));
    }
  }

  /** To be called once, when the JVM's lookups have begun to come to us. */
  void installedAs(String how) {
    mode = how;
    Inetrc inetrc = runtime.inetrc();
    if (inetrc.logsInfo()) {
      runtime.log().info("inetrc-agent " + Version.get() + " started as " + how + source(inetrc));
    }
    runtime.follow(this);
  }

  /** Returns null until the agent is installed. */
  @Nullable String mode() {
    return mode;
  }

  boolean ignoresAvoidFailed(Inetrc inetrc) {
    return PROVIDER.equals(mode) && inetrc.avoidFailedSeconds() > 0;
  }

  /** Keeps the means to install the agent, should the command line ask for that. */
  void offer(Instrumentation instrumentation) {
    offered = instrumentation;
    doorbell().watchUntilStarted();
  }

  @Nullable Instrumentation offered() {
    return offered;
  }

  @Override
  public synchronized void accept(Inetrc inetrc) {
    if (ignoresAvoidFailed(inetrc)) {
      runtime.log().warn(NEEDS_THE_AGENT);
    }
    if (bean == null && inetrc.jmx()) {
      bean = RunningAgent.bean(this);
    }
    if (bean != null) {
      bean.set(inetrc.jmx());
    }
  }

  @Override
  public void run() {
    doorbell().check();
  }

  private synchronized Doorbell doorbell() {
    if (doorbell == null) {
      doorbell = RunningAgent.doorbell(this);
    }
    return doorbell;
  }

  private static String source(Inetrc inetrc) {
    String file = inetrc.path() == null ? "" : ", file " + inetrc.path();
    return inetrc.inlineTerms().isEmpty() ? file : file + ", terms " + inetrc.inlineTerms();
  }
}
