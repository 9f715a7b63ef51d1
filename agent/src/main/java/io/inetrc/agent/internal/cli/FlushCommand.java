package io.inetrc.agent.internal.cli;

import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.control.Request;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "flush", description = "Drop a running JVM's cached answers.")
final class FlushCommand extends JvmCommand {
  @Parameters(index = "0", paramLabel = "PID", description = PID)
  String pid = "";

  @Parameters(index = "1..*", paramLabel = "NAME", description = NAMES)
  List<String> names = new ArrayList<>();

  @Override
  public Integer call() throws Failure, IOException, InterruptedException {
    return send(processId(pid), Request.flush(checked(names)));
  }
}
