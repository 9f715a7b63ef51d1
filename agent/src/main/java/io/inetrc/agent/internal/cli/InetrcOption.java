package io.inetrc.agent.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of the commands to which settings matter. */
final class InetrcOption {
  @Option(
      names = "--inetrc",
      paramLabel = "FILE",
      description = {
        "The settings, as in the agent's argument: a file, terms such as order=shuffle, or both."
            + " Default: the agent's in JAVA_TOOL_OPTIONS, else -Dinetrc, else INETRC."
      })
  @Nullable String given;

  @Nullable String argument(Main main) {
    return given != null ? given : main.usualSettings;
  }
}
