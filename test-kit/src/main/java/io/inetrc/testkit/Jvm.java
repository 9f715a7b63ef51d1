package io.inetrc.testkit;

import java.io.File;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Builds the command line of a forked JVM. Unless told otherwise, the JDK's own resolver reads a
 * private hosts file, so that nothing reaches the machine's name server.
 */
public final class Jvm {
  private static final String HOSTS_FILE = "jdk.net.hosts.file";
  private static final List<String> SMALL_FOOTPRINT =
      List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xms16m", "-Xmx256m");

  private static final class Machine {
    static final String NAME = Command.of("hostname").run().succeeded().stdout().strip();
    static final Path HOSTS =
        TempFiles.write("hosts", "127.0.0.1 localhost\n127.0.0.1 " + NAME + "\n");
  }

  private final Jdk jdk;
  private final List<String> options = new ArrayList<>();
  private final Map<String, String> properties = new LinkedHashMap<>();
  private final Map<String, String> environment = new HashMap<>();
  private final List<Path> classPath = new ArrayList<>();
  private final List<String> arguments = new ArrayList<>();
  private List<String> tuning = SMALL_FOOTPRINT;
  private List<String> target = List.of();
  private Duration timeout = Await.PATIENCE;
  private Path directory = Path.of("").toAbsolutePath();
  private @Nullable Namespace namespace;

  private Jvm(Jdk jdk) {
    this.jdk = jdk;
  }

  public static Jvm on(Jdk jdk) {
    return new Jvm(jdk)
        .hostsFile(Machine.HOSTS)
        .property("file.encoding", "UTF-8")
        .property("stdout.encoding", "UTF-8")
        .property("stderr.encoding", "UTF-8");
  }

  /** The packaged jar, named by the system property {@code inetrc.jar}. */
  public static Path agentJar() {
    String path = System.getProperty("inetrc.jar");
    if (path == null || !Files.isRegularFile(Path.of(path))) {
      throw new IllegalStateException("-Dinetrc.jar must name the packaged jar, but is " + path);
    }
    return Path.of(path).toAbsolutePath().normalize();
  }

  /** The directory or jar that holds the class. */
  public static Path locationOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** This machine's name, found without a lookup. */
  public static String machineName() {
    return Machine.NAME;
  }

  /** Adds the agent with no argument. Agents and options keep the order of the calls. */
  public Jvm agent() {
    return options("-javaagent:" + agentJar());
  }

  public Jvm agent(String argument) {
    return options("-javaagent:" + agentJar() + "=" + argument);
  }

  public Jvm agent(Path inetrc) {
    return agent(inetrc.toString());
  }

  /** Adds the agent with a file that holds this text. */
  public Jvm agentWithInetrc(String text) {
    return agent(TempFiles.write("inetrc", text));
  }

  public Jvm options(String... options) {
    this.options.addAll(List.of(options));
    return this;
  }

  public Jvm property(String name, String value) {
    properties.put(name, value);
    return this;
  }

  public Jvm environment(String name, String value) {
    environment.put(name, value);
    return this;
  }

  /** Gives the JDK's own resolver this file to answer from. */
  public Jvm hostsFile(Path file) {
    return property(HOSTS_FILE, file.toString());
  }

  /**
   * Leaves {@code jdk.net.hosts.file} unset, as a resolver provider needs. The caller must then see
   * to it that no lookup reaches the machine's name server.
   */
  public Jvm withoutHostsFile() {
    properties.remove(HOSTS_FILE);
    return this;
  }

  /** Leaves collector, compilers and heap as the JVM would choose them, for measurements. */
  public Jvm withoutSmallFootprint() {
    tuning = List.of();
    return this;
  }

  /** Appends to the class path. */
  public Jvm classPath(Path... entries) {
    classPath.addAll(List.of(entries));
    return this;
  }

  /** Runs this class, and appends only the directory or jar that holds it to the class path. */
  public Jvm mainClass(Class<?> main) {
    return classPath(locationOf(main)).mainClass(main.getName());
  }

  public Jvm mainClass(String name) {
    target = List.of(name);
    return this;
  }

  public Jvm jar(Path jar) {
    target = List.of("-jar", jar.toString());
    return this;
  }

  public Jvm arguments(String... arguments) {
    this.arguments.addAll(List.of(arguments));
    return this;
  }

  public Jvm directory(Path directory) {
    this.directory = directory;
    return this;
  }

  /** Bounds each wait: for a line, and for the end. */
  public Jvm timeout(Duration timeout) {
    this.timeout = timeout;
    return this;
  }

  Jvm in(Namespace namespace) {
    this.namespace = namespace;
    return this;
  }

  public List<String> commandLine() {
    List<String> words = new ArrayList<>(List.of(jdk.tool("java").toString()));
    words.addAll(tuning);
    properties.forEach((name, value) -> words.add("-D" + name + "=" + value));
    words.addAll(options);
    if (!classPath.isEmpty()) {
      words.add("-cp");
      words.add(
          classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    }
    words.addAll(target);
    words.addAll(arguments);
    return words;
  }

  public Child start() {
    List<String> words =
        namespace == null ? commandLine() : namespace.enter(commandLine(), directory);
    return Command.of(words).environment(environment).directory(directory).timeout(timeout).start();
  }

  public Result run() {
    return start().finish();
  }
}
