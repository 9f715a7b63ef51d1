package io.inetrc.agent.internal.control;

import io.inetrc.SettingsException;
import io.inetrc.agent.internal.control.Failure.Kind;
import io.inetrc.agent.internal.monitor.Readings;
import io.inetrc.agent.internal.monitor.Report;
import io.inetrc.agent.internal.monitor.Selection;
import io.inetrc.agent.internal.monitor.Version;
import io.inetrc.agent.internal.runtime.SettingsArgument;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.text.TextFile;
import io.inetrc.internal.support.Printable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
    if (agent.mode() == null
        && agent.whyAside() == null
        && !request.command().equals(Request.ATTACH)) {
      throw Failure.noAgent(pid);
    }
    return switch (request.command()) {
      case Request.STATUS, Request.STATUS_OF -> status(request.names());
      case Request.FLUSH, Request.FLUSH_MATCHING -> flush(request.names());
      case Request.ATTACH -> attach(request);
      default ->
          throw new Failure(
              Kind.FAILED, "version " + Version.get() + " of the agent lacks this command");
    };
  }

  private Reply status(List<String> names) {
    // Only an agent stands aside before it has a mode.
    String mode = Objects.requireNonNullElse(agent.mode(), "agent");
    Report report = new Readings(agent).report(mode, Selection.of(names), agent.warnings());
    return new Reply(
        StatusText.of(report, !names.isEmpty()), JsonWriter.of(report), report.warnings());
  }

  private Reply flush(List<String> names) {
    int count = new Readings(agent).flush(Selection.of(names));
    String text = "Dropped " + count + (count == 1 ? " cached answer." : " cached answers.");
    return new Reply(text, JsonWriter.of(new Flushed(count)), List.of());
  }

  private Reply attach(Request request) throws Failure {
    requireWilling();
    boolean installs = agent.mode() == null;
    boolean hasSettings = !request.subject().isEmpty() || !request.inlineTerms().isEmpty();
    List<String> warnings = new ArrayList<>();
    if (installs || hasSettings) {
      agent.attach(settings(request, installs ? null : agent.inetrc(), warnings));
      requireWilling();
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

  private void requireWilling() throws Failure {
    String refusal = agent.refusal();
    if (refusal != null) {
      throw new Failure(Kind.FAILED, "the agent in JVM " + pid + " stands aside: " + refusal);
    }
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
