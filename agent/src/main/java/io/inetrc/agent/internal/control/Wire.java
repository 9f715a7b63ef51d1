package io.inetrc.agent.internal.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/**
 * What the two sides agree on: where the command line listens, and messages that are lists of
 * texts. The two may be of different versions, so a message only ever grows at its end.
 */
public final class Wire {
  private static final String JAR_COPY = ".inetrc-agent-";
  private static final int MAX_TEXTS = 1024;
  private static final int MAX_BYTES = 1 << 28;

  private Wire() {}

  /** Like HotSpot's own attach socket, ours ignores {@code java.io.tmpdir} on Unix. */
  public static Path directory() {
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    return Path.of(windows ? System.getProperty("java.io.tmpdir") : "/tmp");
  }

  /** Takes the JVM's process id as the JVM itself knows it. */
  public static String socketName(long pid) {
    return ".inetrc_pid" + pid;
  }

  /** Returns a new name for a copy of the jar. */
  public static String jarCopyName() {
    return JAR_COPY + UUID.randomUUID() + ".jar";
  }

  public static boolean isJarCopy(String path) {
    return path.startsWith(directory().resolve(JAR_COPY).toString());
  }

  static void write(SocketChannel channel, List<String> texts) throws IOException {
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)));
    out.writeInt(texts.size());
    for (String text : texts) {
      byte[] bytes = text.getBytes(UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
    out.flush();
  }

  static List<String> read(SocketChannel channel, int atLeast) throws IOException {
    DataInputStream in = new DataInputStream(Channels.newInputStream(channel));
    List<String> texts = new ArrayList<>();
    for (int left = within(in.readInt(), atLeast, MAX_TEXTS); left > 0; left--) {
      int length = within(in.readInt(), 0, MAX_BYTES);
      byte[] bytes = in.readNBytes(length);
      within(bytes.length, length, length);
      texts.add(new String(bytes, UTF_8));
    }
    return texts;
  }

  private static int within(int count, int least, int most) throws IOException {
    if (count < least || count > most) {
      throw new IOException("the message is malformed or cut short");
    }
    return count;
  }
}
