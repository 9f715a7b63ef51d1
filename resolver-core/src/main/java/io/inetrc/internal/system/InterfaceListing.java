package io.inetrc.internal.system;

import static java.util.Comparator.comparing;

import io.inetrc.InterfaceEntry;
import io.inetrc.internal.support.Printable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Lists interfaces from the best source there is. Java cannot open a netlink socket, and only
 * netlink has it all, so on Linux that source is iproute2.
 */
public final class InterfaceListing {
  private InterfaceListing() {}

  public static List<InterfaceEntry> ofThisProcess() throws IOException {
    if (!onLinux()) {
      return inOrder(JdkInterfaces.list(Map.of()));
    }
    try {
      return fromIp(List.of());
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException missingOrBusyBox) {
      return inOrder(JdkInterfaces.list(SysfsLinks.read()));
    }
  }

  public static List<InterfaceEntry> ofNamespace(Path namespace) throws IOException {
    try {
      if (!onLinux()) {
        throw new IOException("only Linux has them");
      }
      // Opening a pipe would block.
      if (!Files.readAttributes(namespace, BasicFileAttributes.class).isRegularFile()) {
        throw new IOException("not a network namespace");
      }
      return fromIp(List.of(Programs.find("nsenter"), "--net=" + forAChild(namespace), "--"));
    } catch (IOException e) {
      throw new IOException(
          Printable.of("cannot list the network namespace " + namespace + ": " + causeOf(e)), e);
    }
  }

  private static List<InterfaceEntry> fromIp(List<String> launcher) throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of(Programs.find("ip"), "-json", "address", "show"));
    return inOrder(IpReport.parse(Programs.run(command)));
  }

  /** To a child process, /proc/self is the child. */
  private static Path forAChild(Path path) throws IOException {
    Path self = Path.of("/proc/self");
    return path.startsWith(self)
        ? self.toRealPath().resolve(self.relativize(path))
        : path.toAbsolutePath();
  }

  private static String causeOf(IOException failure) {
    String message = String.valueOf(failure.getMessage());
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    if (failure instanceof AccessDeniedException || message.endsWith("Permission denied")) {
      return "permission denied";
    }
    if (message.endsWith("Operation not permitted")) {
      return "entering it takes the privilege CAP_SYS_ADMIN";
    }
    return message.endsWith("Invalid argument") ? "not a network namespace" : message;
  }

  private static List<InterfaceEntry> inOrder(List<InterfaceEntry> entries) {
    return entries.stream()
        .sorted(comparing(InterfaceListing::addressLength).thenComparing(InterfaceEntry::index))
        .toList();
  }

  private static int addressLength(InterfaceEntry entry) {
    return entry.address().map(address -> address.getAddress().length).orElse(0);
  }

  private static boolean onLinux() {
    return System.getProperty("os.name").equals("Linux");
  }
}
