package io.inetrc.agent.internal.cli;

import io.inetrc.Family;
import io.inetrc.LookupException;
import io.inetrc.Resolver;
import io.inetrc.agent.internal.control.Failure;
import io.inetrc.internal.api.EngineResolver;
import io.inetrc.internal.engine.Engine;
import io.inetrc.internal.engine.JdkPlatform;
import io.inetrc.internal.observe.LookupEvents;
import io.inetrc.internal.settings.Inetrc;
import io.inetrc.internal.settings.SystemDefaults;
import io.inetrc.internal.support.Clock;
import io.inetrc.internal.support.Log;
import io.inetrc.internal.support.LogLevel;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "resolve", description = "Resolve names as the agent would.")
final class ResolveCommand extends Subcommand {
  private static final int MAX_COUNT = 1_000_000;

  private record Resolved(List<Resolution> results) {}

  @Parameters(
      arity = "1..*",
      paramLabel = "NAME",
      description = {
        "A name, host:port or URL, or an address to find the name of.",
        "@SERVER[:PORT] among them asks that name server alone."
      })
  List<String> words = new ArrayList<>();

  @Mixin InetrcOption inetrc = new InetrcOption();

  @Option(names = "-4", description = "Only IPv4 addresses.")
  boolean ipv4;

  @Option(names = "-6", description = "Only IPv6 addresses.")
  boolean ipv6;

  @Option(names = "--explain", description = "Show each step of the lookup.")
  boolean explain;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "Look each name up N times, and chart which address came first.")
  @Nullable Integer count;

  @Option(
      names = "--compare",
      description = "Show the system resolver's answer too, and fail if the sets differ.")
  boolean compare;

  @Option(
      names = "--service",
      paramLabel = "S",
      description = "List the socket addresses for a service, such as https, or a port.")
  @Nullable String service;

  @Override
  public Integer call() throws Failure {
    require(count == null || (count >= 1 && count <= MAX_COUNT), "--count takes 1 to " + MAX_COUNT);
    require(!ipv4 || !ipv6, "Give -4 or -6, not both");
    OneServer server = server();
    List<String> names = names();
    Family family = ipv4 ? Family.INET : ipv6 ? Family.INET6 : null;
    JdkPlatform platform = new JdkPlatform(Resolver.hostName());
    List<Resolution> results = new ArrayList<>();
    try (Engine engine = engine(server, platform)) {
      Resolving resolving =
          new Resolving(
              engine,
              new EngineResolver(engine),
              compare ? new SystemResolver(platform, family) : null,
              family,
              explain,
              count,
              service);
      for (String name : names) {
        for (String host : Endpoint.hostsIn(name)) {
          Resolution result = resolving.resolve(name, host);
          results.add(result);
          if (!output().json()) {
            result.print(output(), Resolving.literal(host) != null);
          }
        }
      }
    }
    if (output().json()) {
      output().object(new Resolved(results));
    }
    return results.stream().allMatch(Resolution::succeeded) ? Main.DONE : Main.FAILED;
  }

  private List<String> names() {
    List<String> names = words.stream().filter(word -> !word.startsWith("@")).toList();
    require(!names.isEmpty(), "Give a NAME as well as the server");
    for (String name : names) {
      require(name.isEmpty() || !Endpoint.hostsIn(name).contains(""), "No host in '" + name + "'");
    }
    return names;
  }

  private @Nullable OneServer server() {
    List<String> servers = words.stream().filter(word -> word.startsWith("@")).toList();
    require(servers.size() <= 1, "Give one @SERVER at most");
    if (servers.isEmpty()) {
      return null;
    }
    OneServer server = OneServer.parse(servers.get(0).substring(1));
    require(
        server != null,
        "'" + servers.get(0) + "' is no server: write @10.0.0.2, @10.0.0.2:8600 or @[::1]:8600");
    return server;
  }

  private Engine engine(@Nullable OneServer server, JdkPlatform platform) throws Failure {
    Engine usual = engine(Inetrc.fromArgument(inetrc.argument(main())), platform);
    output().warnings(usual.settings().warnings());
    if (server == null) {
      return usual;
    }
    try (usual) {
      InetAddress literal = Resolving.literal(server.host());
      InetAddress address = literal != null ? literal : usual.addresses(server.host())[0];
      return engine(server.insteadOfThoseIn(usual.settings(), address), platform);
    } catch (LookupException e) {
      throw new Failure(Failure.Kind.FAILED, "cannot find the server " + e.getMessage());
    }
  }

  private static Engine engine(Inetrc settings, JdkPlatform platform) {
    Log silent = new Log(LogLevel.OFF, Clock.SYSTEM);
    SystemDefaults defaults = SystemDefaults.ofThisJvm();
    return new Engine(settings, defaults, platform, Clock.SYSTEM, LookupEvents.NONE, silent);
  }
}
