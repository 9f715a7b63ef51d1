package io.inetrc.agent.internal.cli;

import io.inetrc.agent.internal.control.Failure;
import io.inetrc.agent.internal.control.JsonWriter;
import io.inetrc.agent.internal.control.Reply;
import io.inetrc.agent.internal.monitor.Report;
import io.inetrc.internal.support.Printable;
import java.util.List;
import picocli.CommandLine.Help.Ansi;

/** Everything that the commands print goes through here, and comes out printable. */
record Output(boolean json) {

  /** What the JSON holds under {@code error}, wherever that stands. */
  record Problem(String reason, String message) {
    static Problem of(Enum<?> reason, Exception cause) {
      return new Problem(Report.word(reason), String.valueOf(cause.getMessage()));
    }
  }

  enum Colour {
    PLAIN(0),
    BOLD(1),
    RED(31),
    GREEN(32),
    CYAN(36);

    private final int code;

    Colour(int code) {
      this.code = code;
    }
  }

  private record Failed(Problem error) {}

  void line(String text) {
    line(text, Colour.PLAIN);
  }

  void line(String text, Colour colour) {
    String shown = Printable.of(text);
    boolean painted = colour != Colour.PLAIN && Ansi.AUTO.enabled();
    System.out.println(painted ? "\033[" + colour.code + "m" + shown + "\033[0m" : shown);
  }

  void object(Record result) {
    System.out.println(JsonWriter.of(result));
  }

  void reply(Reply reply) {
    warnings(reply.warnings());
    (json ? reply.json() : reply.text()).lines().forEach(this::line);
  }

  void warnings(List<String> warnings) {
    warnings.forEach(warning -> System.err.println("warning: " + Printable.of(warning)));
  }

  void error(String message) {
    System.err.println("error: " + Printable.of(message));
  }

  void failure(Failure failure) {
    Problem problem = Problem.of(failure.kind(), failure);
    if (json) {
      object(new Failed(problem));
    } else if (failure.kind() == Failure.Kind.BAD_SETTINGS) {
      // As the agent prints it: the place, then the line itself and a caret.
      problem.message().lines().map(Printable::of).forEach(System.err::println);
    } else {
      error(problem.message());
    }
  }
}
