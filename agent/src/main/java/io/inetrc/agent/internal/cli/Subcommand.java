package io.inetrc.agent.internal.cli;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What the commands share. A call returns the exit status. */
abstract class Subcommand implements Callable<Integer> {
  @Spec @Nullable CommandSpec spec;

  final Main main() {
    return (Main) Objects.requireNonNull(spec).root().userObject();
  }

  final Output output() {
    return main().output();
  }

  final void require(boolean usageIsRight, String otherwise) {
    if (!usageIsRight) {
      throw new ParameterException(Objects.requireNonNull(spec).commandLine(), otherwise);
    }
  }

  final void requireOneOf(String option, List<String> choices, String given) {
    require(
        choices.contains(given),
        option + " takes one of " + String.join(", ", choices) + ", not '" + given + "'");
  }
}
