package io.inetrc.agent.internal;

import io.inetrc.agent.internal.hook.HookException;
import io.inetrc.agent.internal.hook.InetAddressHook;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import java.lang.instrument.Instrumentation;

/** Everything that the agent changes in a JVM, whether at start-up or on attaching. */
final class Hooks {
  private Hooks() {}

  /** To be called once. If it throws, lookups are as they were. */
  static void install(Instrumentation instrumentation, AgentRuntime runtime) throws HookException {
    InetAddressHook.install(instrumentation, runtime);
    ClientHooks.install(instrumentation, runtime);
  }
}
