package io.inetrc.agent.internal;

import io.inetrc.SettingsException;
import io.inetrc.agent.internal.hook.HookException;
import io.inetrc.agent.internal.provider.ProvidedResolver;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.SettingsArgument;
import io.inetrc.internal.settings.Inetrc;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** The ways into the agent. The launcher calls them by name. */
public final class Entry {
  private static final int BAD_SETTINGS = 2;

  private static final AgentRuntime RUNTIME = new AgentRuntime();
  private static boolean started;

  private Entry() {}

  /** Given twice, the agent starts once, and an argument of the second counts. */
  public static synchronized void premain(@Nullable String argument, Instrumentation inst) {
    if (!started || (argument != null && !argument.isEmpty())) {
      RUNTIME.configure(settingsOrExit(argument));
    }
    if (!started) {
      started = true;
      try {
        Hooks.install(inst, RUNTIME);
      } catch (HookException e) {
        RUNTIME.standAside();
        RUNTIME.log().warn(e.getMessage() + "; the JDK resolves names as usual");
      }
    }
  }

  /** Takes and returns {@code java.net.spi} types, which JDK 17 could not link here. */
  public static Object provide(Object configuration) {
    if (RUNTIME.isConfigured()) {
      return ProvidedResolver.next(configuration);
    }
    RUNTIME.configure(settingsOrExit(null));
    return ProvidedResolver.start(configuration, RUNTIME);
  }

  // Running on without a host override could send traffic to the wrong place.
  private static Inetrc settingsOrExit(@Nullable String argument) {
    try {
      return Inetrc.fromArgument(SettingsArgument.orDefault(argument));
    } catch (SettingsException e) {
      System.err.println(e.getMessage());
      System.err.flush();
      // A shutdown hook that looked up a name would wait for this very call.
      Runtime.getRuntime().halt(BAD_SETTINGS);
      throw e;
    }
  }
}
