package io.inetrc.agent.internal.start;

import io.inetrc.agent.internal.control.Doorbell;
import io.inetrc.agent.internal.monitor.BeanSwitch;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.internal.settings.Inetrc;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What operators get: the MXBean and the command line's way in. Premain loads this class alone,
 * which is why it is its own callbacks.
 */
final class Operations implements Consumer<Inetrc>, Runnable {
  private final Installation installation;
  private final AgentRuntime runtime;
  private boolean started;
  private @Nullable BeanSwitch bean;
  private @Nullable Doorbell doorbell;

  Operations(Installation installation, AgentRuntime runtime) {
    this.installation = installation;
    this.runtime = runtime;
    runtime.everySecond(this);
  }

  synchronized void start() {
    if (!started) {
      started = true;
      runtime.follow(this);
    }
  }

  /** The command line has loaded the agent, and is about to say what it wants. */
  void awaitCommandLine() {
    start();
    doorbell().watchUntilStarted();
  }

  @Override
  public synchronized void accept(Inetrc inetrc) {
    if (bean == null && inetrc.jmx()) {
      bean = RunningAgent.bean(installation, runtime);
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
      doorbell = RunningAgent.doorbell(installation, runtime);
    }
    return doorbell;
  }
}
