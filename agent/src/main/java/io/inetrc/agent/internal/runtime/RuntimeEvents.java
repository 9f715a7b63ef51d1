package io.inetrc.agent.internal.runtime;

import io.inetrc.internal.observe.LookupEvents;
import io.inetrc.internal.settings.Settings;

/** Passes on what the resolver reports. */
final class RuntimeEvents implements LookupEvents {
  private final AgentRuntime runtime;

  RuntimeEvents(AgentRuntime runtime) {
    this.runtime = runtime;
  }

  @Override
  public void settingsChanged(Settings settings) {
    runtime.settingsChanged(settings.inetrc());
  }
}
