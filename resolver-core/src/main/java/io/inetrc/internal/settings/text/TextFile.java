package io.inetrc.internal.settings.text;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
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
    if (file.length() <= limit) {
      try (InputStream in = new FileInputStream(file)) {
        byte[] bytes = in.readNBytes(limit + 1);
        if (bytes.length <= limit) {
          return new TextFile(Decoder.decode(bytes), null);
        }
      }
    }
    return failed("the file is larger than the limit of " + limitMib + " MiB");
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
