package io.inetrc.pools;

import static java.util.stream.Collectors.joining;

import io.inetrc.pools.app.App;
import io.inetrc.pools.app.Driver;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Command;
import io.inetrc.testkit.Jdk;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;

/** An {@link App} in a namespace of its own, as a test or a benchmark steers it. */
final class Site implements AutoCloseable {
  /** The settings of the bars, which hold with a TTL of one second. */
  static final String DRAIN = "{order, rotate}. {drain, 2}.";

  /** How long after a change of DNS the pools must have followed. */
  static final Duration BAR = Duration.ofSeconds(5);

  static final int CALLERS = 8;

  /** Each kind of client, dialling its servers directly. */
  static final Set<Driver> USUAL = EnumSet.range(Driver.URL_CONNECTION, Driver.GRPC_ROUND_ROBIN);

  private static final int MORE_SAMPLES = 15;
  private static final String PASSWORD = "not-a-secret";
  private static final Path KEY_STORE = keyStore();

  private final Jdk jdk;
  private final Namespace namespace = Namespace.create();
  private final Stores stores;
  private final Child app;

  /** {@code options} adds the agent, if any, and what is to come first on the class path. */
  Site(Jdk jdk, Libraries libraries, Set<Driver> drivers, UnaryOperator<Jvm> options)
      throws IOException {
    this.jdk = jdk;
    stores = new Stores(namespace, drivers);
    app =
        options
            .apply(namespace.jvm(jdk))
            .property("http.maxConnections", "" + 2 * CALLERS)
            .property("sun.net.http.retryPost", "false")
            .property("javax.net.ssl.trustStore", KEY_STORE.toString())
            .property("javax.net.ssl.trustStorePassword", PASSWORD)
            .classPath(libraries.classPath())
            .mainClass(App.class.getName())
            .arguments(drivers.stream().map(Driver::name).toArray(String[]::new))
            .timeout(Duration.ofMinutes(4))
            .start();
  }

  static Optional<String> skipReason() {
    return Namespace.skipReason().or(Stores::skipReason);
  }

  /** Gives each driver's name these hosts of its block. */
  void publish(int... hosts) {
    app.ask("publish" + Arrays.stream(hosts).mapToObj(host -> " " + host).collect(joining()));
  }

  /** Takes the names out of DNS. */
  void deny() {
    app.ask("deny");
  }

  /** Has the name server answer SERVFAIL, until {@link #mendDns}. */
  void failDns() {
    app.ask("fail");
  }

  void mendDns() {
    app.ask("mend");
  }

  /** Starts as many callers as each pool has places, and waits until the pools are full. */
  void start(int callers) {
    app.ask("start " + callers);
    sample();
    sample();
  }

  void pause(Duration time) {
    app.ask("pause " + time.toMillis());
  }

  /** Publishes the hosts, and counts by host the requests begun once the bar's time has passed. */
  Map<Driver, Map<Integer, Integer>> servedAfterPublishing(int... hosts) {
    publish(hosts);
    pause(BAR);
    return sample();
  }

  /**
   * The same, but on a starved machine requests queue and pools follow later, so this samples again
   * until the counts are as expected, for a while. The benchmark shows the time itself.
   */
  Map<Driver, Map<Integer, Integer>> servedOnceSettled(
      BiPredicate<Driver, Set<Integer>> expected, int... hosts) {
    Map<Driver, Map<Integer, Integer>> served = servedAfterPublishing(hosts);
    for (int i = 0; i < MORE_SAMPLES && !holdsForAll(served, expected); i++) {
      served = sample();
    }
    return served;
  }

  private static boolean holdsForAll(
      Map<Driver, Map<Integer, Integer>> served, BiPredicate<Driver, Set<Integer>> expected) {
    return served.entrySet().stream()
        .allMatch(each -> expected.test(each.getKey(), each.getValue().keySet()));
  }

  /** Counts each driver's next few dozen requests by host. */
  Map<Driver, Map<Integer, Integer>> sample() {
    return table(app.ask("sample"));
  }

  /** Counts each driver's open sockets by host. */
  Map<Driver, Map<Integer, Integer>> sockets() {
    return table(app.ask("sockets"));
  }

  /** Every request so far that failed or arrived twice. Each line begins with its driver. */
  List<String> faults() {
    return Arrays.stream(app.ask("faults").split("\t")).filter(it -> !it.isEmpty()).toList();
  }

  /** Looks the first driver's name up, and counts its addresses. */
  int countAddresses() {
    return Integer.parseInt(app.ask("lookup"));
  }

  /** Gives these hosts of the first driver a name that no pool uses. Returns which comes first. */
  int firstOfAnotherName(int host, int other) {
    return Integer.parseInt(app.ask("bystander " + host + " " + other));
  }

  /** Uses the first driver in a class loader of its own, and waits until that is collected. */
  void redeploy() {
    app.ask("redeploy");
  }

  /** Runs a command of the jar on the application, and returns its output. */
  String command(String command, String... arguments) {
    return namespace
        .jvm(jdk)
        .jar(Jvm.agentJar())
        .arguments(command, "" + app.pid())
        .arguments(arguments)
        .run()
        .succeeded()
        .stdout();
  }

  /** The agent's warnings and errors about draining. */
  List<String> warnings() {
    return app.stderr()
        .lines()
        .filter(it -> it.matches(".*(WARN|ERROR).*(drain|failed).*"))
        .toList();
  }

  @Override
  public void close() throws IOException {
    app.close();
    try (namespace) {
      stores.close();
    }
  }

  static int total(Map<Integer, Integer> byHost) {
    return byHost.values().stream().mapToInt(Integer::intValue).sum();
  }

  private static Map<Driver, Map<Integer, Integer>> table(String line) {
    Map<Driver, Map<Integer, Integer>> table = new EnumMap<>(Driver.class);
    for (String row : line.split("\t", -1)) {
      String[] cells = row.split("[ =]", -1);
      Map<Integer, Integer> counts = new TreeMap<>();
      for (int i = 1; i < cells.length; i += 2) {
        counts.put(Integer.valueOf(cells[i]), Integer.valueOf(cells[i + 1]));
      }
      table.put(Driver.valueOf(cells[0]), counts);
    }
    return table;
  }

  private static Path keyStore() {
    Path file = TempFiles.write("keys", "");
    try {
      Files.delete(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String options =
        "-J-XX:TieredStopAtLevel=1 -genkeypair -keyalg EC -dname CN=pools -ext SAN=dns:*.pools.test"
            + " -storepass "
            + PASSWORD;
    List<String> words = new ArrayList<>(List.of(Jdk.current().tool("keytool").toString()));
    words.addAll(List.of(options.split(" ", -1)));
    words.addAll(List.of("-keystore", file.toString()));
    Command.of(words).run().succeeded();
    return file;
  }
}
