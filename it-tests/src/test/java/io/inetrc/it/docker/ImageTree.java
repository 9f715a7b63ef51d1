package io.inetrc.it.docker;

import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files of an image, all from this machine: small Java runtimes, the agent, our programs. */
final class ImageTree {
  static final String AGENT = "/app/inetrc-agent.jar";
  static final String CLASSES = "/app/classes";
  static final String THREE_LINE_FILE = "/app/inetrc";

  private static final String MODULES = "java.base,java.instrument,jdk.httpserver";
  private static final Pattern LIBRARY = Pattern.compile("(/\\S+) \\(0x");

  /** Before 2.34, glibc loads these at the first lookup, so ldd does not list them. */
  private static final List<String> RESOLVER_LIBRARIES =
      List.of("libnss_files.so.2", "libnss_dns.so.2", "libresolv.so.2");

  private final Path root;

  private ImageTree(Path root) {
    this.root = root;
  }

  /** Writes a tar file for {@code docker import} into the directory. */
  static Path archive(Path directory) throws IOException {
    ImageTree tree = new ImageTree(directory.resolve("root"));
    for (Jdk jdk : Jdk.all()) {
      tree.addRuntime(jdk);
    }
    tree.addApplication();
    Path tar = directory.resolve("image.tar");
    Command.of("tar", "-cf", tar.toString(), "-C", tree.root.toString(), ".").run().succeeded();
    return tar;
  }

  static String java(Jdk jdk) {
    return runtime(jdk) + "/bin/java";
  }

  private static String runtime(Jdk jdk) {
    return "/opt/java-" + Jdk.all().indexOf(jdk);
  }

  private void addRuntime(Jdk jdk) throws IOException {
    Path runtime = place(runtime(jdk));
    Command.of(jdk.tool("jlink").toString(), "--add-modules", MODULES, "--output", "" + runtime)
        .run()
        .succeeded();
    for (Path library : systemLibraries(runtime)) {
      copy(library, library.toString());
    }
  }

  private static Set<Path> systemLibraries(Path runtime) throws IOException {
    List<String> ldd = new ArrayList<>(List.of("ldd", runtime.resolve("bin/java").toString()));
    try (Stream<Path> files = Files.walk(runtime)) {
      files.map(Path::toString).filter(file -> file.endsWith(".so")).forEach(ldd::add);
    }
    Set<Path> libraries = new TreeSet<>();
    LIBRARY
        .matcher(Command.of(ldd).run().succeeded().stdout())
        .results()
        .map(match -> Path.of(match.group(1)))
        .filter(library -> !library.startsWith(runtime))
        .forEach(libraries::add);
    for (Path library : List.copyOf(libraries)) {
      RESOLVER_LIBRARIES.stream()
          .map(library::resolveSibling)
          .filter(Files::exists)
          .forEach(libraries::add);
    }
    return libraries;
  }

  private void addApplication() throws IOException {
    copy(Jvm.agentJar(), AGENT);
    for (Class<?> program : List.of(Backend.class, Client.class, Tap.class, Upstream.class)) {
      String file = program.getName().replace('.', '/') + ".class";
      copy(Jvm.locationOf(program).resolve(file), CLASSES + "/" + file);
    }
    Files.writeString(
        place(THREE_LINE_FILE),
        """
        {lookup, [dns, native]}.
        {cache_size, 100}.
        {cache_refresh, 60}.
        """);
    Files.writeString(place("/etc/nsswitch.conf"), "hosts: files dns\n");
    Files.createDirectory(place("/tmp"));
  }

  private void copy(Path file, String path) throws IOException {
    Files.copy(file, place(path), StandardCopyOption.REPLACE_EXISTING);
  }

  private Path place(String path) throws IOException {
    Path file = root.resolve(path.substring(1));
    Files.createDirectories(file.getParent());
    return file;
  }
}
