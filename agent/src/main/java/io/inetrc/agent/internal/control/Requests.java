package io.inetrc.agent.internal.control;

import io.inetrc.SettingsException;
import io.inetrc.agent.internal.control.Failure.Kind;
import io.inetrc.agent.internal.monitor.Report;
import io.inetrc.agent.internal.monitor.Version;
import io.inetrc.agent.internal.runtime.SettingsArgument;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.text.TextFile;
import io.inetrc.internal.support.Printable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries out the command line's requests. */
final class Requests {
  /** The JSON of {@code flush}. */
  record Flushed(int flushed) {}

  /** The JSON of {@code attach}. */
  record Attached(boolean installed, List<Report.Setting> settings, List<String> warnings) {}

  private final Controlled agent;
  private final long pid = ProcessHandle.current().pid();

  Requests(Controlled agent) {
    this.agent = agent;
  }

  Reply serve(Request request) throws Failure {
    if (!agent.isInstalled() && !request.command().equals(Request.ATTACH)) {
      throw Failure.noAgent(pid);
    }
    return switch (request.command()) {
      case Request.STATUS -> status();
      case Request.FLUSH -> flush(request.subject());
      case Request.ATTACH -> attach(request);
      default ->
          throw new Failure(
              Kind.FAILED, "version " + Version.get() + " of the agent lacks this command");
    };
  }

  private Reply status() {
    Report report = agent.report();
    return new Reply(StatusText.of(report), JsonWriter.of(report), report.warnings());
  }

  private Reply flush(String name) {
    int count = agent.flush(name.isEmpty() ? null : name);
    String text = "Dropped " + count + (count == 1 ? " cached answer." : " cached answers.");
    return new Reply(text, JsonWriter.of(new Flushed(count)), List.of());
  }

  private Reply attach(Request request) throws Failure {
    boolean installs = !agent.isInstalled();
    boolean hasSettings = !request.subject().isEmpty() || !request.inlineTerms().isEmpty();
    List<String> warnings = new ArrayList<>();
    if (installs || hasSettings) {
      agent.attach(settings(request, installs ? null : agent.settings().inetrc(), warnings));
    }
    warnings.addAll(agent.warnings());
    String text =
        installs
            ? "Installed the agent."
            : hasSettings
                ? "The agent was running, and now has the new settings."
                : "The agent was running, and keeps its settings; --inetrc gives it others.";
    Attached result = new Attached(installs, Report.Setting.allOf(agent.settings()), warnings);
    return new Reply(text, JsonWriter.of(result), warnings);
  }

  // In a container, or as another user, this JVM may see no such file, or another one.
  private static Inetrc settings(Request request, @Nullable Inetrc inForce, List<String> warnings)
      throws Failure {
    String path = request.subject();
    String inline = request.inlineTerms();
    try {
      if (path.isEmpty()) {
        // Switching on the log must not cost the application its host entries.
        return inForce != null
            ? inForce.withTerms(inline)
            : Inetrc.fromArgument(SettingsArgument.orDefault(inline));
      }
      TextFile here = TextFile.read(path, 1);
      if (here.problem() == null && here.text().equals(request.text())) {
        return Inetrc.fromArgument(inline.isEmpty() ? path : path + "," + inline);
      }
      warnings.add(
          Printable.of(path)
              + ": the JVM cannot read this file, so it was given a copy; attach again after an"
              + " edit");
      return Inetrc.fromCopy(path, request.text(), inline);
    } catch (SettingsException e) {
      throw new Failure(Kind.BAD_SETTINGS, String.valueOf(e.getMessage()));
    }
  }
}
