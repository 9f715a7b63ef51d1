package io.inetrc.pools;

import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.reverseOrder;

import io.inetrc.pools.app.Driver;
import io.inetrc.pools.app.Service;
import io.inetrc.testkit.Await;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.Namespace;
import io.inetrc.testkit.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Debian's PostgreSQL and Redis, listening on the addresses of the drivers that need them. */
final class Stores implements AutoCloseable {
  private static final Path POSTGRES_VERSIONS = Path.of("/usr/lib/postgresql");

  /** PostgreSQL refuses to run as root, which in a user namespace of its own it is not. */
  private static final List<String> AS_NOBODY =
      List.of("unshare", "--map-user=65534", "--map-group=65534");

  private final Namespace namespace;
  private final Path data = Files.createTempDirectory("postgres");
  private Child postgres;

  Stores(Namespace namespace, Collection<Driver> drivers) throws IOException {
    this.namespace = namespace;
    List<String> redis = addresses(drivers, Service.REDIS);
    if (!redis.isEmpty()) {
      startRedis(redis);
    }
    List<String> sql = addresses(drivers, Service.POSTGRES);
    if (!sql.isEmpty()) {
      startPostgres(sql);
    }
  }

  static Optional<String> skipReason() {
    return Prerequisites.skipWithout("redis-server")
        .or(
            () ->
                postgresPrograms().isPresent()
                    ? Optional.empty()
                    : Prerequisites.skip("Debian's postgresql is not installed"));
  }

  private void startRedis(List<String> addresses) {
    // A server takes at most 16 addresses.
    for (int from = 0; from < addresses.size(); from += Driver.LIVE_HOSTS) {
      List<String> words = new ArrayList<>(List.of("redis-server", "--save", "", "--bind"));
      words.addAll(addresses.subList(from, from + Driver.LIVE_HOSTS));
      words.addAll(List.of("--protected-mode", "no", "--dir", data.toString()));
      Child redis = namespace.serve(words.toArray(String[]::new));
      Await.until("Redis is up", () -> redis.stdout().contains("Ready to accept"));
    }
  }

  private void startPostgres(List<String> addresses) {
    namespace
        .command(program("initdb", "--no-sync", "--no-locale", "--auth=trust", "--username=test"))
        .run()
        .succeeded();
    try {
      Files.writeString(data.resolve("cluster/pg_hba.conf"), "host all all all trust\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Child single = namespace.command(program("postgres", "--single", "-F", "postgres")).start();
    single.send("create table requests (id bigint primary key)");
    single.finish().succeeded();
    postgres =
        namespace.serve(program("postgres", "-F", "-k", "", "-h", String.join(",", addresses)));
    Await.until("PostgreSQL is up", () -> postgres.stderr().contains("ready to accept"));
  }

  private String[] program(String name, String... arguments) {
    List<String> words = new ArrayList<>(AS_NOBODY);
    words.addAll(List.of("env", "LC_ALL=C", "PGDATA=" + data.resolve("cluster")));
    words.add(postgresPrograms().orElseThrow().resolve(name).toString());
    words.addAll(List.of(arguments));
    return words.toArray(String[]::new);
  }

  @Override
  public void close() throws IOException {
    if (postgres != null) {
      // Asked to end, it gives its shared memory back.
      ProcessHandle.of(postgres.pid()).ifPresent(ProcessHandle::destroy);
      postgres.finish();
    }
    try (Stream<Path> files = Files.walk(data)) {
      for (Path file : files.sorted(reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  private static List<String> addresses(Collection<Driver> drivers, Service service) {
    return drivers.stream()
        .filter(driver -> driver.service == service)
        .flatMap(driver -> IntStream.rangeClosed(1, Driver.LIVE_HOSTS).mapToObj(driver::address))
        .toList();
  }

  private static Optional<Path> postgresPrograms() {
    try (Stream<Path> versions = Files.list(POSTGRES_VERSIONS)) {
      return versions
          .map(version -> version.resolve("bin"))
          .filter(programs -> Files.isExecutable(programs.resolve("initdb")))
          .max(naturalOrder());
    } catch (IOException notInstalled) {
      return Optional.empty();
    }
  }
}
