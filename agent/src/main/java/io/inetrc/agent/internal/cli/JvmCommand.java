package io.inetrc.agent.internal.cli;

import io.inetrc.agent.internal.cli.remote.Remote;
import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.control.Request;
import io.inetrc.agent.internal.monitor.Selection;
import java.io.IOException;
import java.util.List;

/** A command for the agent in another JVM. */
abstract class JvmCommand extends Subcommand {
  static final String PID = "The JVM's process id.";
  static final String NAMES =
      "Only these: '*.suffix', a name as the application asks for it, or '*' for all.";

  final long processId(String pid) {
    require(pid.matches("[1-9][0-9]{0,9}"), "PID must be a process id, not '" + pid + "'");
    return Long.parseLong(pid);
  }

  final List<String> checked(List<String> names) {
    for (String name : names) {
      // An unset shell variable must not empty the whole cache.
      require(!name.isEmpty(), "NAME is empty");
      String fault = Selection.fault(name);
      require(fault == null, String.valueOf(fault));
    }
    return names;
  }

  final int send(long pid, Request request) throws Failure, IOException, InterruptedException {
    output().reply(Remote.send(pid, request));
    return Main.DONE;
  }
}
