package io.inetrc.agent.internal.cli;

import io.inetrc.SettingsException;
import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.control.Failure.Kind;
import io.inetrc.agent.internal.monitor.Version;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. */
@Command(
    name = "inetrc-agent",
    customSynopsis = "java -jar inetrc-agent.jar COMMAND [OPTION]...",
    description = "Shows how the agent resolves names, and looks into or changes a running JVM.",
    footer = {"", "Each command has --help. Exit status: 0 done, 1 failed, 2 wrong usage."},
    subcommands = {
      CheckCommand.class,
      ResolveCommand.class,
      AttachCommand.class,
      StatusCommand.class,
      FlushCommand.class,
      IfaddrsCommand.class
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  private static final int WRONG_USAGE = 2;

  @Option(names = "--json", scope = ScopeType.INHERIT, description = "Print JSON, failures too.")
  boolean json;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show the version.")
  boolean version;

  /** The text that names the settings where a command is given none. */
  final @Nullable String usualSettings;

  private Main(@Nullable String usualSettings) {
    this.usualSettings = usualSettings;
  }

  /** Returns the exit status. */
  public static int run(@Nullable String usualSettings, String[] arguments) {
    Main main = new Main(usualSettings);
    CommandLine line = new CommandLine(main).setExpandAtFiles(false);
    String version = "inetrc-agent " + Version.get();
    line.getCommandSpec().version(version);
    for (CommandLine command : line.getSubcommands().values()) {
      command.getCommandSpec().version(version).usageMessage().sortOptions(false);
    }
    // Parsing may have stopped before it came to the option.
    Output forUsage = new Output(List.of(arguments).contains("--json"));
    line.setParameterExceptionHandler(
        (wrong, unused) -> {
          forUsage.failure(new Failure(Kind.USAGE, describe(wrong)));
          return WRONG_USAGE;
        });
    line.setExecutionExceptionHandler(
        (problem, command, parsed) -> {
          main.output().failure(asFailure(problem));
          return FAILED;
        });
    if (arguments.length == 0) {
      line.usage(System.err, CommandLine.Help.Ansi.OFF);
      return WRONG_USAGE;
    }
    String[] words = arguments;
    if (words[0].equals("help")) {
      words = words.length > 1 ? new String[] {words[1], "--help"} : new String[] {"--help"};
    }
    int status = line.execute(words);
    if (System.out.checkError()) {
      main.output().error("cannot write to standard output");
      return FAILED;
    }
    return status;
  }

  Output output() {
    return new Output(json);
  }

  private static String describe(ParameterException wrong) {
    String message = String.valueOf(wrong.getMessage());
    CommandLine command = wrong.getCommandLine();
    if (wrong instanceof UnmatchedArgumentException unmatched && !unmatched.isUnknownOption()) {
      String word = unmatched.getUnmatched().get(0);
      message = (command.getParent() == null ? "Unknown command: '" : "Surplus argument: '") + word;
      message += "'";
    }
    String name = command.getParent() == null ? "" : command.getCommandName() + " ";
    return message + " (see " + name + "--help)";
  }

  private static Failure asFailure(Exception problem) {
    if (problem instanceof Failure failure) {
      return failure;
    }
    if (problem instanceof SettingsException) {
      return new Failure(Kind.BAD_SETTINGS, String.valueOf(problem.getMessage()));
    }
    // The messages of file system exceptions are mere paths.
    boolean worded =
        problem instanceof IOException
            && !(problem instanceof FileSystemException)
            && problem.getMessage() != null;
    return new Failure(Kind.FAILED, String.valueOf(worded ? problem.getMessage() : problem));
  }
}
