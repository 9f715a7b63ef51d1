package io.inetrc.agent.internal.runtime;

import io.inetrc.LookupException.Reason;
import io.inetrc.agent.internal.monitor.FlightEvents;
import io.inetrc.internal.observe.LookupEvents;
import io.inetrc.internal.settings.Settings;

/** Passes on what the resolver reports. */
final class RuntimeEvents implements LookupEvents {
  private final AgentRuntime runtime;

  RuntimeEvents(AgentRuntime runtime) {
    this.runtime = runtime;
  }

  @Override
  public boolean wantsNetworkLookups() {
    return FlightEvents.areWanted();
  }

  @Override
  public void networkLookup(String name, String result, long nanos) {
    FlightEvents.networkLookup(name, result, nanos);
  }

  @Override
  public void staleAnswer(String name, long overdueNanos) {
    if (FlightEvents.areWanted()) {
      FlightEvents.staleAnswer(name, overdueNanos);
    }
  }

  @Override
  public void failure(String name, Reason reason, String message) {
    if (FlightEvents.areWanted()) {
      FlightEvents.failure(name, reason, message);
    }
  }

  @Override
  public void settingsChanged(Settings settings) {
    runtime.settingsChanged(settings.inetrc());
  }

  @Override
  public void tick() {
    runtime.tick();
  }
}
