package io.inetrc.internal.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The machine's name. The JDK gives it only after looking it up, and not if that fails. */
public final class HostName {
  private HostName() {}

  public static String find() {
    try {
      String name = fromTheSystem().strip();
      return name.isEmpty() ? "localhost" : name;
    } catch (IOException | SecurityException unknown) {
      return "localhost";
    }
  }

  private static String fromTheSystem() throws IOException {
    Path linux = Path.of("/proc/sys/kernel/hostname");
    if (Files.isReadable(linux)) {
      return new String(Files.readAllBytes(linux), UTF_8);
    }
    String windows = System.getenv("COMPUTERNAME");
    return windows != null ? windows : Programs.run(List.of(Programs.find("hostname")));
  }
}
