package io.inetrc.agent.internal.cli;

import io.inetrc.agent.internal.cli.remote.AgentJvm;
import io.inetrc.agent.internal.cli.remote.AgentJvms;
import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.control.Request;
import io.inetrc.agent.internal.control.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "status",
    description = "Show a running JVM's settings, counters, servers and cached names.",
    footer = {"", "Without PID, list the JVMs that have the agent."})
final class StatusCommand extends JvmCommand {
  private record Listed(List<AgentJvm> jvms) {}

  @Parameters(index = "0", arity = "0..1", paramLabel = "PID", description = PID)
  @Nullable String pid;

  @Parameters(index = "1..*", paramLabel = "NAME", description = NAMES)
  List<String> names = new ArrayList<>();

  @Override
  public Integer call() throws Failure, IOException, InterruptedException {
    if (pid != null) {
      return send(processId(pid), Request.status(checked(names)));
    }
    List<AgentJvm> jvms = AgentJvms.find();
    if (output().json()) {
      output().object(new Listed(jvms));
    } else if (jvms.isEmpty()) {
      output().line("No JVM that this user can see has the agent.");
    } else {
      table(jvms).lines().forEach(output()::line);
    }
    return Main.DONE;
  }

  private static Table table(List<AgentJvm> jvms) {
    Table table = new Table();
    table.add("PID", "USER", "AGENT", "MAIN");
    for (AgentJvm jvm : jvms) {
      table.add(
          jvm.pid(),
          Objects.toString(jvm.user(), "?"),
          Objects.toString(jvm.version(), "?"),
          jvm.main());
    }
    return table;
  }
}
