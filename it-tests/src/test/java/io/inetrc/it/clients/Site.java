package io.inetrc.it.clients;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * The name servers of a forked JVM. The system's, which Netty asks, is not the agent's, so an
 * answer shows who gave it.
 */
final class Site {
  static final String[] FIVE = {"127.0.1.1", "127.0.1.2", "127.0.1.3", "127.0.1.4", "127.0.1.5"};
  private static final String BASE = "{nameserver, {127,0,0,2}}.\n{serve_stale, 0}.\n";

  final DnsServer system = DnsServer.start("127.0.0.1", 53);
  final DnsServer agents = DnsServer.start("127.0.0.2", 53);

  private final Path inetrc = Path.of(System.getProperty("inetrc"));
  private final String original = Files.readString(inetrc);
  private int edits;

  Site() throws IOException {}

  static Namespace namespace() {
    return Namespace.create()
        .resolvConf("nameserver 127.0.0.1\nsearch corp.test\n")
        .hosts("127.0.0.1 localhost box\n127.0.9.1 in-hosts.test pinned.test\n");
  }

  static Jvm jvm(Namespace namespace, Jdk jdk, String terms) {
    return namespace
        .jvm(jdk)
        .options("-XX:+UnlockDiagnosticVMOptions", "-XX:+BytecodeVerificationLocal")
        .property("inetrc", TempFiles.write("inetrc", BASE + terms).toString())
        .agent();
  }

  /** Puts the original terms and these in force. */
  void edit(String terms) throws IOException {
    // A second edit is seen only once all that follows the first has been done.
    for (int i = 0; i < 2; i++) {
      String mark = "edit" + ++edits + ".test";
      Path next = inetrc.resolveSibling(inetrc.getFileName() + ".next");
      resolves(mark);
      Files.writeString(next, original + terms + "\n{host, {127,0,0,1}, [\"" + mark + "\"]}.\n");
      Files.move(next, inetrc, StandardCopyOption.ATOMIC_MOVE);
      Await.until("the edit is in force", () -> resolves(mark));
    }
  }

  static List<String> text(List<InetAddress> addresses) {
    return addresses.stream().map(InetAddress::getHostAddress).toList();
  }

  private static boolean resolves(String name) {
    try {
      return InetAddress.getByName(name).isLoopbackAddress();
    } catch (UnknownHostException e) {
      return false;
    }
  }
}
