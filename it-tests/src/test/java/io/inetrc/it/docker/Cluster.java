package io.inetrc.it.docker;

import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Prerequisites;
import io.inetrc.testkit.Result;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** An image, a closed network, and backends that share an alias on it. Closing removes them all. */
final class Cluster implements AutoCloseable {
  record Service(Child process, String address) {}

  /** Of the image and the network, and the start of each container's. */
  private final String name = "inetrc-it-" + UUID.randomUUID();

  private final Map<String, Child> containers = new HashMap<>();
  private final Map<String, String> backendsByAddress = new HashMap<>();

  static Optional<String> skipReason() {
    if (!System.getProperty("os.name").equals("Linux")) {
      return Prerequisites.skip("the image is made of this machine's files, so it must run Linux");
    }
    return Prerequisites.skipWithout("docker", "tar", "ldd").or(Cluster::skipWithoutEngine);
  }

  static List<String> java(Jdk jdk, Class<?> main, String... options) {
    List<String> words = new ArrayList<>(List.of(ImageTree.java(jdk)));
    words.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xmx64m"));
    words.addAll(List.of(options));
    words.addAll(List.of("-cp", ImageTree.CLASSES, main.getName()));
    return words;
  }

  void create(Path imageArchive) {
    docker("import", imageArchive.toString(), name).succeeded();
    docker("network", "create", "--internal", name).succeeded();
  }

  /** Starts as many backends as are missing. */
  void scaleTo(int backends) {
    List<String> started = new ArrayList<>();
    for (int i = backendsByAddress.size(); i < backends; i++) {
      started.add(run(java(Jdk.current(), Backend.class), "--network-alias=" + Client.NAME));
    }
    started.forEach(container -> backendsByAddress.put(awaitAddress(container), container));
  }

  /** Starts a server that prints a line when it is ready and ends with its input. */
  Service serve(Class<?> main, String alias) {
    String container = run(java(Jdk.current(), main), "--network-alias=" + alias);
    return new Service(containers.get(container), awaitAddress(container));
  }

  private String awaitAddress(String container) {
    containers.get(container).readLine();
    String format = "--format={{range .NetworkSettings.Networks}}{{.IPAddress}}{{end}}";
    return docker("inspect", format, container).succeeded().stdout().strip();
  }

  Set<String> addresses() {
    return Set.copyOf(backendsByAddress.keySet());
  }

  void stop(String address) {
    docker("stop", backendsByAddress.remove(address)).succeeded();
  }

  /** Runs the command in a further container. */
  Child start(List<String> command, String... options) {
    return containers.get(run(command, options));
  }

  @Override
  public void close() {
    containers.values().forEach(Child::close);
    // A container that is already removing itself cannot be removed, only waited for.
    Await.until(
        "the containers are gone",
        () -> {
          List<String> left = docker("ps", "-aq", "--filter=name=" + name).succeeded().lines();
          left.forEach(container -> docker("rm", "--force", container));
          return left.isEmpty();
        });
    for (String kind : List.of("network", "image")) {
      if (docker(kind, "inspect", name).status() == 0) {
        docker(kind, "rm", name).succeeded();
      }
    }
  }

  private String run(List<String> command, String... options) {
    String container = name + "-" + containers.size();
    List<String> words = new ArrayList<>(List.of("docker", "run", "-i", "--rm", "--pull=never"));
    words.addAll(List.of("--name=" + container, "--network=" + name));
    // Without the machine's search list, Docker's DNS is asked for nothing it would pass on.
    words.add("--dns-search=.");
    words.addAll(List.of(options));
    words.add(name);
    words.addAll(command);
    containers.put(container, Command.of(words).start());
    return container;
  }

  private static Optional<String> skipWithoutEngine() {
    Result version = docker("version");
    return version.status() == 0
        ? Optional.empty()
        : Prerequisites.skip("no Docker engine: " + version.stderr().strip());
  }

  private static Result docker(String... arguments) {
    List<String> words = new ArrayList<>(List.of("docker"));
    words.addAll(List.of(arguments));
    return Command.of(words).run();
  }
}
