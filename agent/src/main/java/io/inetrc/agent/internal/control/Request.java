package io.inetrc.agent.internal.control;

import java.io.IOException;
import java.nio.channels.SocketChannel;
import java.util.List;

/**
 * One command for a running agent. What does not apply is empty.
 *
 * @param subject the name to flush, or the absolute path of the inetrc
 * @param text the inetrc, as the operator's side read it
 */
public record Request(String command, String subject, String text, String inlineTerms) {
  public static final String STATUS = "status";
  public static final String FLUSH = "flush";
  public static final String ATTACH = "attach";

  public static Request of(String command, String subject) {
    return new Request(command, subject, "", "");
  }

  public void writeTo(SocketChannel channel) throws IOException {
    Wire.write(channel, List.of(command, subject, text, inlineTerms));
  }

  static Request readFrom(SocketChannel channel) throws IOException {
    List<String> texts = Wire.read(channel, 4);
    return new Request(texts.get(0), texts.get(1), texts.get(2), texts.get(3));
  }
}
