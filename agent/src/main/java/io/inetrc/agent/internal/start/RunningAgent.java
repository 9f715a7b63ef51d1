package io.inetrc.agent.internal.start;

import io.inetrc.SettingsException;
import io.inetrc.agent.internal.control.Controlled;
import io.inetrc.agent.internal.control.Doorbell;
import io.inetrc.agent.internal.hooks.pools.Pools;
import io.inetrc.agent.internal.monitor.AuditReport;
import io.inetrc.agent.internal.monitor.BeanSwitch;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.Lookups;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.settings.SettingsWatcher;
import io.inetrc.internal.settings.SystemDefaults;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
  public @Nullable String mode() {
    return installation.mode();
  }

  @Override
  public @Nullable String whyAside() {
    String refusal = refusal();
    return refusal != null ? refusal : runtime.whyAside();
  }

  @Override
  public @Nullable Engine engine() {
    Lookups lookups = runtime.lookupsIfStarted();
    return lookups == null ? null : lookups.engine();
  }

  @Override
  public Inetrc inetrc() {
    return runtime.inetrc();
  }

  @Override
  public Settings settings() {
    Engine engine = engine();
    return engine != null
        ? engine.settings()
        : new SettingsWatcher(inetrc(), SystemDefaults.ofThisJvm()).current();
  }

  @Override
  public @Nullable String reloadProblem() {
    Engine engine = engine();
    return engine != null ? engine.reloadProblem() : faultInTheFile();
  }

  @Override
  public List<String> warnings() {
    Settings settings = settings();
    List<String> warnings = new ArrayList<>(settings.warnings());
    warnings.addAll(installation.warnings(settings.inetrc()));
    String refused = reloadProblem();
    // Whoever has just saved the file is told before the resolver has had its two looks.
    String problem = refused != null ? refused : faultInTheFile();
    if (problem != null) {
      warnings.add(problem + " (the last good settings stay in force)");
    }
    return warnings;
  }

  private @Nullable String faultInTheFile() {
    String path = inetrc().path();
    try {
      if (path != null) {
        Inetrc.fromFile(Path.of(path));
      }
      return null;
    } catch (SettingsException broken) {
      return String.valueOf(broken.getMessage()).split("\n", 2)[0];
    }
  }

  @Override
  public AuditReport.@Nullable Source audit() {
    return runtime.auditIfStarted();
  }

  @Override
  public Map<String, Boolean> pools() {
    Pools pools = installation.pools();
    return pools == null ? Map.of() : pools.hooked();
  }

  @Override
  public Map<String, Long> drainedByName() {
    Pools pools = installation.pools();
    return pools == null ? Map.of() : pools.drainedByName();
  }

  @Override
  public void attach(Inetrc settings) {
    installation.attach(settings);
  }

  @Override
  public @Nullable String refusal() {
    return installation.whyAside();
  }
}
