package io.inetrc.agent.internal.control;

import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.util.List;

/**
 * One command for a running agent. What does not apply is empty.
 *
 * @param subject the names to show or flush, or the absolute path of the inetrc
 * @param text the inetrc, as the operator's side read it
 */
public record Request(String command, String subject, String text, String inlineTerms) {
  public static final String ATTACH = "attach";
  static final String STATUS = "status";
  static final String FLUSH = "flush";

  // Commands of their own, so that an agent too old for them refuses instead of doing less.
  static final String STATUS_OF = "status of";
  static final String FLUSH_MATCHING = "flush matching";

  private static final String BETWEEN_NAMES = "\0";

  public static Request status(List<String> names) {
    return about(names.isEmpty() ? STATUS : STATUS_OF, names);
  }

  public static Request flush(List<String> names) {
    boolean plain = names.isEmpty() || (names.size() == 1 && !names.get(0).contains("*"));
    return about(plain ? FLUSH : FLUSH_MATCHING, names);
  }

  private static Request about(String command, List<String> names) {
    return new Request(command, String.join(BETWEEN_NAMES, names), "", "");
  }

  List<String> names() {
    return subject.isEmpty() ? List.of() : List.of(subject.split(BETWEEN_NAMES, -1));
  }

  public void writeTo(SocketChannel channel) throws IOException {
    Wire.write(channel, List.of(command, subject, text, inlineTerms));
  }

  static Request readFrom(SocketChannel channel) throws IOException {
    List<String> texts = Wire.read(channel, 4);
    return new Request(texts.get(0), texts.get(1), texts.get(2), texts.get(3));
  }
}
