package io.inetrc.pools;

import io.inetrc.pools.app.App;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Jvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.xbill.DNS.Name;

/** The versions of the clients that the application runs with. */
enum Libraries {
  NEWEST,
  OLD;

  Path[] classPath() throws IOException {
    if (this == NEWEST) {
      return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
          .map(Path::of)
          .toArray(Path[]::new);
    }
    List<Path> path = new ArrayList<>();
    Stream.of(App.class, DnsServer.class, Name.class).map(Jvm::locationOf).forEach(path::add);
    try (Stream<Path> jars = Files.list(Path.of(System.getProperty("inetrc.old.clients")))) {
      jars.sorted().forEach(path::add);
    }
    return path.toArray(Path[]::new);
  }
}
