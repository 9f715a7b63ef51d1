package io.inetrc.agent.internal.start;

import io.inetrc.SettingsException;
import io.inetrc.agent.internal.control.Controlled;
import io.inetrc.agent.internal.control.Doorbell;
import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.monitor.BeanSwitch;
import io.inetrc.agent.internal.monitor.Report;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.Lookups;
import io.inetrc.internal.engine.Status;
import io.inetrc.internal.observe.Counters;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.settings.SettingsWatcher;
import io.inetrc.internal.settings.SystemDefaults;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** This JVM's agent, for the command line and the MXBean. */
final class RunningAgent implements Controlled {
  private final Installation installation;
  private final AgentRuntime runtime;

  private RunningAgent(Installation installation, AgentRuntime runtime) {
    this.installation = installation;
    this.runtime = runtime;
  }

  // These two are here because verifying them in Operations would load their types in premain.

  static BeanSwitch bean(Installation installation, AgentRuntime runtime) {
    return new BeanSwitch(new RunningAgent(installation, runtime), runtime.log());
  }

  static Doorbell doorbell(Installation installation, AgentRuntime runtime) {
    return new Doorbell(new RunningAgent(installation, runtime), runtime.log());
  }

  @Override
  public boolean isInstalled() {
    return installation.mode() != null;
  }

  @Override
  public boolean isStarted() {
    return runtime.lookupsIfStarted() != null;
  }

  @Override
  public Settings settings() {
    Lookups lookups = runtime.lookupsIfStarted();
    return lookups != null
        ? lookups.engine().settings()
        : new SettingsWatcher(runtime.inetrc(), SystemDefaults.ofThisJvm()).current();
  }

  @Override
  public List<String> warnings() {
    Settings settings = settings();
    List<String> warnings = new ArrayList<>(settings.warnings());
    warnings.addAll(installation.warnings(settings.inetrc()));
    String path = settings.inetrc().path();
    try {
      if (path != null) {
        Inetrc.fromFile(Path.of(path));
      }
    } catch (SettingsException broken) {
      String firstLine = String.valueOf(broken.getMessage()).split("\n", 2)[0];
      warnings.add(firstLine + " (the last good settings stay in force)");
    }
    return warnings;
  }

  @Override
  public Report report() {
    Lookups lookups = runtime.lookupsIfStarted();
    Status status =
        lookups != null
            ? lookups.engine().status()
            : new Status(settings(), counters(), List.of(), List.of(), List.of());
    return Report.of(String.valueOf(installation.mode()), lookups != null, status, warnings());
  }

  @Override
  public Counters.Snapshot counters() {
    Lookups lookups = runtime.lookupsIfStarted();
    return lookups != null ? lookups.engine().counters() : new Counters().snapshot();
  }

  @Override
  public int flush(@Nullable String name) {
    Lookups lookups = runtime.lookupsIfStarted();
    return lookups != null ? lookups.engine().flush(name) : 0;
  }

  @Override
  public void attach(Inetrc settings) throws Failure {
    installation.attach(settings);
    if (!isInstalled()) {
      throw new Failure(Failure.Kind.FAILED, "the JVM cannot be hooked; its log says why");
    }
  }
}
