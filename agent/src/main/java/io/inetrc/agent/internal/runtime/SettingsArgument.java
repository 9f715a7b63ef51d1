package io.inetrc.agent.internal.runtime;

import org.jspecify.annotations.Nullable;

/** Where the text that names the inetrc comes from. */
public final class SettingsArgument {
  private SettingsArgument() {}

  /** Returns the argument, else the property {@code inetrc}, else the variable {@code INETRC}. */
  public static @Nullable String orDefault(@Nullable String argument) {
    if (argument != null && !argument.isEmpty()) {
      return argument;
    }
    String property = System.getProperty("inetrc", "");
    return property.isEmpty() ? System.getenv("INETRC") : property;
  }
}
