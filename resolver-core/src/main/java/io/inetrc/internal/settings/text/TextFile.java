package io.inetrc.internal.settings.text;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What reading a file gave.
 *
 * @param text empty if there is a problem
 */
public record TextFile(String text, @Nullable String problem) {
  public static final int MIB = 1 << 20;
  private static final String MISSING = "no such file";

  /** Never throws, and never opens what could block or have no end, such as a pipe. */
  public static TextFile read(String path, int limitMib) {
    try {
      File file = new File(path);
      return file.isFile() ? readRegular(file, limitMib) : notRegular(file);
    } catch (IOException | SecurityException e) {
      return failed("cannot read the file: " + e.getMessage());
    }
  }

  private static TextFile readRegular(File file, int limitMib) throws IOException {
    int limit = limitMib * MIB;
    long length = file.length();
    if (length <= limit) {
      try (InputStream in = new FileInputStream(file)) {
        byte[] bytes = readUpTo(in, (int) length, limit + 1);
        if (bytes.length <= limit) {
          return new TextFile(Decoder.decode(bytes), null);
        }
      }
    }
    return failed("the file is larger than the limit of " + limitMib + " MiB");
  }

  /** Makes one array if the length was right; it is not for a growing file, or one in /proc. */
  private static byte[] readUpTo(InputStream in, int length, int most) throws IOException {
    byte[] bytes = new byte[length];
    int count = in.readNBytes(bytes, 0, length);
    byte[] rest = in.readNBytes(most - count);
    if (count == length && rest.length == 0) {
      return bytes;
    }
    byte[] all = Arrays.copyOf(bytes, count + rest.length);
    System.arraycopy(rest, 0, all, count, rest.length);
    return all;
  }

  private static TextFile notRegular(File file) throws IOException {
    if (!file.exists()) {
      return failed(MISSING);
    }
    if (file.isDirectory()) {
      return failed("this is a directory; name a file");
    }
    return file.getCanonicalPath().equals("/dev/null")
        ? new TextFile("", null)
        : failed("this is a pipe, socket or device; name a regular file");
  }

  private static TextFile failed(String problem) {
    return new TextFile("", problem);
  }

  public boolean isMissing() {
    return MISSING.equals(problem);
  }
}
