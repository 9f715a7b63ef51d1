package io.inetrc.agent.internal.control;

import io.inetrc.agent.internal.control.Failure.Kind;
import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.util.Arrays;
import java.util.List;

/**
 * A command's result in both forms. The agent words it, so that the command line need not be of the
 * agent's version.
 *
 * @param warnings for standard error, beside the text
 */
public record Reply(String text, String json, List<String> warnings) {
  private static final String DONE = "DONE";

  /** Throws the failure that the agent sent instead, if it did. */
  public static Reply readFrom(SocketChannel channel) throws IOException, Failure {
    List<String> texts = Wire.read(channel, 4);
    String outcome = texts.get(0);
    if (!outcome.equals(DONE)) {
      Kind kind =
          Arrays.stream(Kind.values())
              .filter(known -> known.name().equals(outcome))
              .findFirst()
              .orElse(Kind.FAILED);
      throw new Failure(kind, texts.get(1));
    }
    return new Reply(texts.get(1), texts.get(2), texts.get(3).lines().toList());
  }

  void writeTo(SocketChannel channel) throws IOException {
    Wire.write(channel, List.of(DONE, text, json, String.join("\n", warnings)));
  }

  static void write(Failure failure, SocketChannel channel) throws IOException {
    Wire.write(
        channel, List.of(failure.kind().name(), String.valueOf(failure.getMessage()), "", ""));
  }
}
