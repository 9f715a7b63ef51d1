package io.inetrc.agent.internal.control;

import io.inetrc.agent.internal.monitor.Monitored;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Settings;
import java.util.List;

/** The agent as the command line's requests meet it. */
public interface Controlled extends Monitored {

  /** Whether the JVM's lookups come to us, through the hook or the provider. */
  boolean isInstalled();

  /** Whether the resolver has started, and with it the timer. */
  boolean isStarted();

  Settings settings();

  /** What is doubtful in the settings, and why an edit of their file is not in force. */
  List<String> warnings();

  /** Puts the settings in force, installing the agent first if need be. */
  void attach(Inetrc settings) throws Failure;
}
