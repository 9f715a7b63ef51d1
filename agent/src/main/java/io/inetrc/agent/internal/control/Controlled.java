package io.inetrc.agent.internal.control;

import io.inetrc.agent.internal.monitor.Monitored;
import io.inetrc.internal.settings.Inetrc;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The agent as the command line's requests meet it. */
public interface Controlled extends Monitored {

  /** Returns how the JVM's lookups come to us, or null if they do not. */
  @Nullable String mode();

  /** What is doubtful in the settings, and why an edit of their file is not in force. */
  List<String> warnings();

  /** Puts the settings in force, installing the agent first if need be. */
  void attach(Inetrc settings);

  /** Says why no settings will make the agent act in this JVM. */
  @Nullable String refusal();
}
