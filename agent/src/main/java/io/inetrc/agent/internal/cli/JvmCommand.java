package io.inetrc.agent.internal.cli;

import io.inetrc.agent.internal.cli.remote.Remote;
import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.control.Request;
import java.io.IOException;
import picocli.CommandLine.Parameters;

/** A command for the agent in another JVM. */
abstract class JvmCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "PID", description = "The JVM's process id.")
  String pid = "";

  abstract Request request();

  @Override
  public final Integer call() throws Failure, IOException, InterruptedException {
    require(pid.matches("[1-9][0-9]{0,9}"), "PID must be a process id, not '" + pid + "'");
    output().reply(Remote.send(Long.parseLong(pid), request()));
    return Main.DONE;
  }
}
