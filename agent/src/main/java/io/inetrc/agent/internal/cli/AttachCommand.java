package io.inetrc.agent.internal.cli;

import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.control.Request;
import io.inetrc.internal.settings.Inetrc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "attach",
    description = "Install the agent in a running JVM, or give it new settings.",
    footer = {"", "Given no settings, a JVM that has the agent keeps its own."})
final class AttachCommand extends JvmCommand {
  private static final Pattern INLINE_PATH =
      Pattern.compile("((?:^|,)\\s*(?:hosts_file|resolv_conf)\\s*=\\s*\"?)([^,\"\\s][^,\"]*)");

  @Parameters(index = "0", paramLabel = "PID", description = PID)
  String pid = "";

  @Mixin InetrcOption inetrc = new InetrcOption();

  @Override
  public Integer call() throws Failure, IOException, InterruptedException {
    return send(processId(pid), request());
  }

  /** Reads the settings here first, so that the JVM never hears of a bad file. */
  private Request request() {
    Inetrc settings = Inetrc.fromArgument(inetrc.argument(main()));
    String file = settings.path();
    String inlineTerms =
        INLINE_PATH
            .matcher(settings.inlineTerms())
            .replaceAll(term -> Matcher.quoteReplacement(term.group(1) + forJvm(term.group(2))));
    return new Request(
        Request.ATTACH, file == null ? "" : forJvm(file), settings.text(), inlineTerms);
  }

  /** The JVM has another working directory, and in a container another root. */
  private String forJvm(String file) {
    Path path = Path.of(file).toAbsolutePath();
    Path itsRoot = Path.of("/proc", pid, "root");
    return (path.startsWith(itsRoot) ? Path.of("/").resolve(itsRoot.relativize(path)) : path)
        .toString();
  }
}
