package io.inetrc.internal.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inetrc.Protocol;
import io.inetrc.internal.support.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A parsed services file. A null protocol stands for any. */
public final class ServiceTable {
  public static final int MAX_PORT = 65_535;

  private static final int MAX_MEBIBYTES = 8;
  private static final Pattern LINE =
      Pattern.compile("\\s*+([^\\s#]++)\\s++(\\d{1,5})/([^\\s#]++)([^#]*+)");

  private record Service(String name, int port, String protocol, List<String> aliases) {
    boolean isCalled(String wanted) {
      return name.equals(wanted) || aliases.contains(wanted);
    }

    boolean speaks(@Nullable Protocol wanted) {
      return wanted == null || protocol.equalsIgnoreCase(wanted.name());
    }
  }

  private final List<Service> services;

  private ServiceTable(List<Service> services) {
    this.services = services;
  }

  /** Reads the system's file; as with C's library, one that cannot be read lists nothing. */
  public static ServiceTable system() {
    try {
      return read(systemFile());
    } catch (IOException unreadable) {
      return new ServiceTable(List.of());
    }
  }

  public static ServiceTable read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_MEBIBYTES << 20);
      if (in.read() >= 0) {
        throw new IOException(Printable.of(file + ": larger than " + MAX_MEBIBYTES + " MiB"));
      }
      return parse(new String(bytes, UTF_8));
    }
  }

  public static ServiceTable parse(String text) {
    List<Service> services = new ArrayList<>();
    for (String line : text.replace("\ufeff", "").lines().toList()) {
      Matcher fields = LINE.matcher(line);
      if (fields.lookingAt() && Integer.parseInt(fields.group(2)) <= MAX_PORT) {
        String aliases = fields.group(4).strip();
        services.add(
            new Service(
                fields.group(1),
                Integer.parseInt(fields.group(2)),
                fields.group(3),
                aliases.isEmpty() ? List.of() : List.of(aliases.split("\\s+"))));
      }
    }
    return new ServiceTable(services);
  }

  public OptionalInt port(String name, @Nullable Protocol protocol) {
    return services.stream()
        .filter(service -> service.isCalled(name) && service.speaks(protocol))
        .mapToInt(Service::port)
        .findFirst();
  }

  public Optional<String> name(int port, @Nullable Protocol protocol) {
    return services.stream()
        .filter(service -> service.port() == port && service.speaks(protocol))
        .map(Service::name)
        .findFirst();
  }

  private static Path systemFile() {
    String windowsRoot = System.getenv("SystemRoot");
    return System.getProperty("os.name").startsWith("Windows") && windowsRoot != null
        ? Path.of(windowsRoot, "System32", "drivers", "etc", "services")
        : Path.of("/etc/services");
  }
}
