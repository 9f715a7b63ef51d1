package io.inetrc.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.inetrc.SettingsException;
import io.inetrc.internal.settings.Inetrc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Any bytes, as a file or as the agent's argument, give sound settings or a located error. */
public final class InetrcFuzzer {
  private static final Pattern LOCATED =
      Pattern.compile("%1$s:[1-9]\\d*:[1-9]\\d*: %1$s(\n%1$s\n +\\^)?".formatted(Etc.PRINTABLE));

  private InetrcFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    byte[] input = withoutSlashes(bytes);
    Path file = Etc.write("inetrc", input);
    check(() -> Inetrc.fromFile(file));
    check(() -> Inetrc.fromArgument(new String(input, UTF_8)));
  }

  /** The files that the input names are read, so it is kept to the working directory. */
  private static byte[] withoutSlashes(byte[] bytes) {
    return new String(bytes, ISO_8859_1).replace('/', '_').getBytes(ISO_8859_1);
  }

  private static void check(Supplier<Inetrc> reading) {
    Inetrc inetrc;
    try {
      inetrc = reading.get();
    } catch (SettingsException e) {
      String message = String.valueOf(e.getMessage());
      Etc.require(LOCATED.matcher(message).matches(), "not a located error: " + message);
      return;
    }
    Etc.check(Etc.load(inetrc));
  }
}
