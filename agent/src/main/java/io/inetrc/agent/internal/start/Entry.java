package io.inetrc.agent.internal.start;

import io.inetrc.SettingsException;
import io.inetrc.agent.internal.cli.Main;
import io.inetrc.agent.internal.control.Wire;
import io.inetrc.agent.internal.provider.ProvidedResolver;
import io.inetrc.agent.internal.runtime.AgentRuntime;
import io.inetrc.agent.internal.runtime.SettingsArgument;
import io.inetrc.internal.settings.Inetrc;
import java.io.File;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/**
 * The ways into the agent. The launcher calls them by name, which links every public signature, so
 * {@code Object} stands for the types that a runtime may lack: {@code Instrumentation}, and those
 * of {@code java.net.spi}.
 */
public final class Entry {
  private static final int BAD_SETTINGS = 2;

  private static final AgentRuntime RUNTIME = new AgentRuntime();
  private static final Installation INSTALLATION = new Installation(RUNTIME);
  private static final Operations OPERATIONS = new Operations(INSTALLATION, RUNTIME);
  private static boolean started;
  private static volatile boolean providerUnwanted;
  private static @Nullable String agentArgument;

  private Entry() {}

  /** Given twice, the agent starts once, and an argument of the second counts. */
  public static synchronized void premain(@Nullable String argument, Object inst) {
    if (INSTALLATION.whyAside() != null) {
      return;
    }
    if (!started || (argument != null && !argument.isEmpty())) {
      RUNTIME.configure(settingsOrExit(argument));
    }
    if (!started) {
      started = true;
      INSTALLATION.asAgent((Instrumentation) inst);
      OPERATIONS.start();
    }
  }

  /**
   * Our command line passes the copy of the jar that it made, which the class path needs from now
   * on. Nothing changes until it has said what it wants.
   */
  public static void agentmain(@Nullable String argument, Object inst) {
    if (argument != null && Wire.isJarCopy(argument)) {
      new File(argument).deleteOnExit();
      INSTALLATION.offer((Instrumentation) inst);
      OPERATIONS.awaitCommandLine();
    } else {
      loadedByAnotherTool(argument, (Instrumentation) inst);
    }
  }

  /** Stands in for premain in the command line's own JVM, which only borrows the argument. */
  public static void beforeMain(@Nullable String argument, Object inst) {
    if (argument != null && !argument.isEmpty()) {
      agentArgument = argument;
    }
  }

  public static void main(String[] arguments) {
    // The jar's provider is on this class path, and `native` must reach the system.
    RUNTIME.standAside();
    System.exit(Main.run(SettingsArgument.orDefault(agentArgument), arguments));
  }

  public static Object provide(Object configuration) {
    if (RUNTIME.isConfigured() || providerUnwanted) {
      return ProvidedResolver.next(configuration);
    }
    RUNTIME.configure(settingsOrExit(null));
    Object resolver = ProvidedResolver.start(configuration, RUNTIME);
    INSTALLATION.asProvider();
    OPERATIONS.start();
    return resolver;
  }

  // Such as jcmd's JVMTI.agent_load, which can show no message.
  private static void loadedByAnotherTool(@Nullable String argument, Instrumentation inst) {
    if (INSTALLATION.whyAside() != null) {
      return;
    }
    try {
      if (!RUNTIME.isConfigured() || (argument != null && !argument.isEmpty())) {
        INSTALLATION.offer(inst);
        INSTALLATION.attach(Inetrc.fromArgument(SettingsArgument.orDefault(argument)));
        OPERATIONS.start();
      }
    } catch (SettingsException e) {
      // The JVM has put the jar on the class path, and with it the provider.
      providerUnwanted = true;
      RUNTIME.log().warn(String.valueOf(e.getMessage()).split("\n", 2)[0] + "; nothing changed");
    }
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
