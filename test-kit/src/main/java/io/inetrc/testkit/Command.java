package io.inetrc.testkit;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Any program to run, in an environment without the variables that steer JVMs and resolvers. */
public final class Command {
  private static final List<String> CLEARED =
      List.of(
          "JAVA_TOOL_OPTIONS",
          "JDK_JAVA_OPTIONS",
          "_JAVA_OPTIONS",
          "CLASSPATH",
          "INETRC",
          "LOCALDOMAIN",
          "RES_OPTIONS",
          "HOSTALIASES");

  private final ProcessBuilder builder;
  private Duration timeout = Await.PATIENCE;

  private Command(List<String> words) {
    builder = new ProcessBuilder(words);
    CLEARED.forEach(builder.environment()::remove);
  }

  public static Command of(String... words) {
    return of(List.of(words));
  }

  public static Command of(List<String> words) {
    return new Command(List.copyOf(words));
  }

  public Command environment(Map<String, String> variables) {
    builder.environment().putAll(variables);
    return this;
  }

  public Command directory(Path directory) {
    builder.directory(directory.toFile());
    return this;
  }

  /** Bounds each wait: for a line, and for the end. */
  public Command timeout(Duration timeout) {
    this.timeout = timeout;
    return this;
  }

  public Child start() {
    return Child.start(builder, timeout);
  }

  public Result run() {
    return start().finish();
  }
}
