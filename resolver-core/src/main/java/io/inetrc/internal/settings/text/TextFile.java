package io.inetrc.internal.settings.text;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What reading a file gave: its text, a problem, or the finding that it is better left on disk.
 *
 * <p>Reading never throws, and never opens what could block or have no end, such as a pipe. It uses
 * no channel, which an interrupt of the application's thread would close.
 */
public final class TextFile {
  public static final int MIB = 1 << 20;
  private static final int MOST_BYTES_HELD = 256 << 10;
  private static final String MISSING = "no such file";

  private final String text;
  private final @Nullable String problem;
  private final @Nullable File onDisk;
  private volatile boolean knownNotUtf8;

  private TextFile(String text, @Nullable String problem, @Nullable File onDisk) {
    this.text = text;
    this.problem = problem;
    this.onDisk = onDisk;
  }

  public static TextFile of(String text) {
    return new TextFile(text, null, null);
  }

  public static TextFile read(String path, int limitMib) {
    TextFile file = readOrLeave(path, limitMib * MIB);
    return file.isOnDisk()
        ? failed("the file is larger than the limit of " + limitMib + " MiB")
        : file;
  }

  /** Takes a file of any size, but holds only a small one. */
  public static TextFile readIfSmall(String path) {
    return readOrLeave(path, MOST_BYTES_HELD);
  }

  private static TextFile readOrLeave(String path, int limit) {
    try {
      File file = new File(path);
      return file.isFile() ? readRegular(file, limit) : notRegular(file);
    } catch (IOException | SecurityException e) {
      return failed("cannot read the file: " + e.getMessage());
    }
  }

  private static TextFile readRegular(File file, int limit) throws IOException {
    long length = file.length();
    try (InputStream in = new FileInputStream(file)) {
      byte[] bytes = length > limit ? null : readUpTo(in, (int) length, limit + 1);
      return bytes == null || bytes.length > limit
          ? new TextFile("", null, file)
          : of(Decoder.decode(bytes));
    }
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
      String path = file.getPath();
      boolean unexpanded = path.startsWith("~") || path.contains("$");
      return failed(unexpanded ? MISSING + "; variables and ~ are not expanded" : MISSING);
    }
    if (file.isDirectory()) {
      return failed("this is a directory; name a file");
    }
    return file.getCanonicalPath().equals("/dev/null")
        ? of("")
        : failed("this is a pipe, socket or device; name a regular file");
  }

  private static TextFile failed(String problem) {
    return new TextFile("", problem, null);
  }

  /** Empty if there is a problem, or if the file is left on disk. */
  public String text() {
    return text;
  }

  public @Nullable String problem() {
    return problem;
  }

  public boolean isMissing() {
    return problem != null && problem.startsWith(MISSING);
  }

  public boolean isOnDisk() {
    return onDisk != null;
  }

  /** Of a file left on disk nothing is known, so it is the same only as itself. */
  public boolean isSameAs(TextFile other) {
    return this == other
        || (!isOnDisk()
            && !other.isOnDisk()
            && text.equals(other.text)
            && Objects.equals(problem, other.problem));
  }

  /** Opens the text held, or the file on disk as it is now, with its marks and line ends. */
  public Reader open() throws IOException {
    if (onDisk == null) {
      return new StringReader(text);
    }
    if (!onDisk.isFile()) {
      throw new FileNotFoundException(onDisk.getPath());
    }
    InputStream in = new FileInputStream(onDisk);
    try {
      return Decoder.reader(in, knownNotUtf8);
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Takes what reading threw, and returns whether to {@link #open} the file and start again. */
  public boolean learnsFrom(Exception failure) {
    boolean notUtf8 = failure instanceof CharacterCodingException;
    if (notUtf8) {
      knownNotUtf8 = true;
    }
    return notUtf8;
  }
}
