package io.inetrc.it.twin;

import static java.util.stream.Collectors.joining;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Debian's NSS modules and systemd-resolved. Installing them would edit the machine's own resolver
 * files, so .ci/run unpacks them into the directory that {@value #VARIABLE} names.
 */
final class Unpacked {
  static final String FEDORA = "hosts: files myhostname resolve [!UNAVAIL=return] dns\n";
  static final String DESKTOP = "hosts: files mdns4_minimal [NOTFOUND=return] dns myhostname\n";
  static final String RESOLVED_STUB = "127.0.0.53";

  private static final String VARIABLE = "INETRC_UNPACKED";

  /** It insists on a user of its own, which here is root by another name. */
  private static final String RESOLVED =
      """
      set -e
      mkdir -p /run/systemd/resolved.conf.d
      printf '%s\\n' '[Resolve]' "DNS=$1" "Domains=$2" FallbackDNS= LLMNR=no MulticastDNS=no \\
        >/run/systemd/resolved.conf.d/test.conf
      # It asks no server unless a link other than loopback has an address. This one leads nowhere.
      "$5" -batch - <<END
      link add near type veth peer name far
      link set near addrgenmode none
      link set far addrgenmode none
      address add 172.16.1.2/32 dev near
      link set near up
      link set far up
      END
      printf '%s\\n' root:x:0:0::/:/bin/sh systemd-resolve:x:0:0::/:/bin/sh >/run/passwd
      mount --bind /run/passwd /etc/passwd
      LD_LIBRARY_PATH=$3 SYSTEMD_LOG_TARGET=console exec "$4"
      """;

  private Unpacked() {}

  static Optional<String> skipReason() {
    return System.getenv(VARIABLE) == null
        ? Prerequisites.skip(VARIABLE + " names no directory of unpacked NSS modules")
        : Optional.empty();
  }

  static Jvm withModules(Jvm jvm) {
    return jvm.environment("LD_LIBRARY_PATH", libraryPath());
  }

  static void startResolved(Namespace namespace, String server, String domains) {
    String program = find("systemd/systemd-resolved").toString();
    Daemons.awaitLog(
        namespace.serve(
            "sh",
            "-c",
            RESOLVED,
            "sh",
            server,
            domains,
            libraryPath(),
            program,
            Prerequisites.program("ip")),
        "Using system hostname");
    // It writes this file when all its sockets listen.
    Await.until(
        "systemd-resolved listens",
        () ->
            namespace.command("test", "-e", "/run/systemd/resolve/stub-resolv.conf").run().status()
                == 0);
  }

  private static String libraryPath() {
    return Stream.of("libnss_myhostname.so.2", "libnss_mdns4_minimal.so.2")
        .map(module -> find(module).getParent())
        .flatMap(directory -> Stream.of(directory, directory.resolve("systemd")))
        .map(Path::toString)
        .collect(joining(":"));
  }

  private static Path find(String ending) {
    Path root = Path.of(System.getenv(VARIABLE));
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(file -> file.endsWith(ending))
          .findFirst()
          .orElseThrow(() -> new AssertionError("no " + ending + " below " + root));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
