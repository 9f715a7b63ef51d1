package io.inetrc.agent.internal.cli;

import io.inetrc.agent.internal.cli.Output.Problem;
import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.monitor.Report;
import io.inetrc.agent.internal.monitor.Report.Setting;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.Settings;
import io.inetrc.internal.settings.SettingsWatcher;
import io.inetrc.internal.settings.SystemDefaults;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Print the settings in force as an inetrc, with where each came from.",
    footer = {"", "Sends no query. Exits with 1 if the agent would refuse the file."})
final class CheckCommand extends Subcommand {
  private record Checked(
      List<Setting> settings, List<String> warnings, List<String> notes, @Nullable Problem error) {}

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The same as --inetrc FILE.")
  @Nullable String file;

  @Mixin InetrcOption inetrc = new InetrcOption();

  @Option(names = "--strict", description = "Fail on warnings too.")
  boolean strict;

  @Override
  public Integer call() {
    require(file == null || inetrc.given == null, "Give FILE or --inetrc, not both");
    Inetrc written = Inetrc.fromArgument(file != null ? file : inetrc.argument(main()));
    Settings settings = new SettingsWatcher(written, SystemDefaults.ofThisJvm()).current();
    List<String> warnings = settings.warnings();
    Problem problem =
        strict && !warnings.isEmpty()
            ? new Problem(Report.word(Failure.Kind.BAD_SETTINGS), "--strict allows no warnings")
            : null;
    Output output = output();
    if (output.json()) {
      output.object(new Checked(Setting.allOf(settings), warnings, settings.notes(), problem));
    } else {
      settings.toInetrc(true).lines().forEach(output::line);
      settings.notes().forEach(note -> output.line("% Note: " + note));
      output.warnings(warnings);
      if (problem != null) {
        output.error(problem.message());
      }
    }
    return problem == null ? Main.DONE : Main.FAILED;
  }
}
