package io.inetrc.agent.internal.cli;

import io.inetrc.agent.internal.control.Request;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "flush", description = "Drop a running JVM's cached answers.")
final class FlushCommand extends JvmCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "NAME",
      description = "Only this name, as the application asks for it.")
  @Nullable String name;

  @Override
  Request request() {
    // An unset shell variable must not empty the whole cache.
    require(name == null || !name.isEmpty(), "NAME is empty");
    return Request.of(Request.FLUSH, name == null ? "" : name);
  }
}
