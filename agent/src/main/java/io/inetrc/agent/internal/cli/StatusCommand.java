package io.inetrc.agent.internal.cli;

import io.inetrc.agent.internal.control.Request;
import picocli.CommandLine.Command;

@Command(
    name = "status",
    description = "Show a running JVM's settings, counters, servers and cached names.")
final class StatusCommand extends JvmCommand {
  @Override
  Request request() {
    return Request.of(Request.STATUS, "");
  }
}
