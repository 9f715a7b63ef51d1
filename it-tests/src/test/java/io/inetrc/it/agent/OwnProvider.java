package io.inetrc.it.agent;

import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** An application's resolver provider, as source, because JDK 17 cannot compile it. */
public final class OwnProvider {
  private static final String SOURCE =
      """
      import java.net.*;
      import java.net.spi.*;
      import java.util.stream.Stream;

      public class Own extends InetAddressResolverProvider implements InetAddressResolver {
        static class Unlisted extends UnknownHostException {
          Unlisted() { super("not in the registry"); initCause(new java.io.EOFException()); }
        }
        private byte asked;
        public String name() { return "own"; }
        public InetAddressResolver get(Configuration configuration) { return this; }
        public String lookupByAddress(byte[] address) {
          if (address[3] == 9) throw new IllegalStateException("no reverse");
          return "own.test";
        }
        public Stream<InetAddress> lookupByName(String host, LookupPolicy policy)
            throws UnknownHostException {
          switch (host) {
            case "unlisted.test": throw new Unlisted();
            case "crash.test": throw new IllegalStateException("registry down");
            case "error.test": throw new NoClassDefFoundError("Registry");
            case "empty.test": return Stream.empty();
            default:
              byte last = host.equals("counted.test") ? ++asked : 7;
              return Stream.of(InetAddress.getByAddress(host, new byte[] {10, 7, 7, last}));
          }
        }
      }
      """;

  private OwnProvider() {}

  /** Returns the folder, now fit for a class path. */
  public static Path compile(Jdk jdk, Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve("java.net.spi.InetAddressResolverProvider"), "Own");
    Path source = Files.writeString(folder.resolve("Own.java"), SOURCE);
    Command.of(jdk.tool("javac").toString(), source.toString()).run().succeeded();
    return folder;
  }
}
