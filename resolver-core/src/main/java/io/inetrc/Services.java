package io.inetrc;

import io.inetrc.internal.system.ServiceTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The service names and ports of a services file, as it was when read. As in C, names are
 * case-sensitive and the first matching line wins. Safe to share between threads.
 */
public final class Services {
  private final ServiceTable table;

  private Services(ServiceTable table) {
    this.table = table;
  }

  /**
   * Reads {@code /etc/services}, or its counterpart on Windows. Where that is missing, as in many
   * container images, or unreadable, no service is known.
   */
  public static Services system() {
    return new Services(ServiceTable.system());
  }

  /**
   * Reads a file in the format of {@code /etc/services}, skipping lines that do not fit it.
   *
   * @throws IOException if the file cannot be read, or is larger than 8 MiB
   */
  public static Services fromFile(Path file) throws IOException {
    return new Services(ServiceTable.read(file));
  }

  /** Returns the port for a service's name or alias, under any protocol. */
  public OptionalInt port(String name) {
    return table.port(name, null);
  }

  /** Returns the port for a service's name or alias, under one protocol. */
  public OptionalInt port(String name, Protocol protocol) {
    return table.port(name, protocol);
  }

  /** Returns the official name of the service on a port, under any protocol. */
  public Optional<String> name(int port) {
    return table.name(port, null);
  }

  /** Returns the official name of the service on a port, under one protocol. */
  public Optional<String> name(int port, Protocol protocol) {
    return table.name(port, protocol);
  }
}
