package io.inetrc.agent.internal.cli;

import io.inetrc.AddressInfo;
import io.inetrc.Addresses;
import io.inetrc.HostEntry;
import io.inetrc.LookupException;
import io.inetrc.Resolver;
import io.inetrc.agent.internal.cli.Output.Problem;
import io.inetrc.agent.internal.cli.Resolution.Answer;
import io.inetrc.agent.internal.cli.Resolution.Comparison;
import io.inetrc.agent.internal.cli.Resolution.Share;
import io.inetrc.agent.internal.cli.Resolution.Socket;
import io.inetrc.agent.internal.monitor.Report;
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
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
      description = "A name, or an address to find the name of.")
  List<String> names = new ArrayList<>();

  @Mixin InetrcOption inetrc = new InetrcOption();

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
  public Integer call() {
    require(count == null || (count >= 1 && count <= MAX_COUNT), "--count takes 1 to " + MAX_COUNT);
    Inetrc settings = Inetrc.fromArgument(inetrc.argument(main()));
    JdkPlatform platform = new JdkPlatform(Resolver.hostName());
    Log silent = new Log(LogLevel.OFF, Clock.SYSTEM);
    SystemDefaults defaults = SystemDefaults.ofThisJvm();
    Engine engine =
        new Engine(settings, defaults, platform, Clock.SYSTEM, LookupEvents.NONE, silent);
    output().warnings(engine.settings().warnings());
    List<Resolution> results = new ArrayList<>();
    try (Resolver resolver = new EngineResolver(engine)) {
      for (String name : names) {
        InetAddress address = literal(name);
        Resolution result = resolve(name, address, engine, resolver, new SystemResolver(platform));
        results.add(result);
        if (!output().json()) {
          result.print(output(), address != null);
        }
      }
    }
    if (output().json()) {
      output().object(new Resolved(results));
    }
    return results.stream().allMatch(Resolution::succeeded) ? Main.DONE : Main.FAILED;
  }

  private Resolution resolve(
      String name,
      @Nullable InetAddress address,
      Engine engine,
      Resolver resolver,
      SystemResolver system) {
    Explanation trace = new Explanation();
    HostEntry entry = null;
    List<Share> firsts = null;
    List<Socket> sockets = null;
    Problem problem = null;
    try {
      if (address == null) {
        entry = engine.hostEntry(name, null, trace);
        firsts = count == null ? null : firsts(name, entry, count, resolver);
      } else if (service == null) {
        entry = explain ? engine.reverse(address, trace) : resolver.reverse(address);
      } else {
        entry = resolver.hostEntry(Addresses.format(address));
      }
      sockets = service == null ? null : sockets(entry, service, resolver);
    } catch (LookupException e) {
      problem = Problem.of(e.reason(), e);
    }
    Answer answer = entry == null ? null : answer(entry);
    Comparison comparison = null;
    if (compare && address != null && service == null) {
      comparison = system.compareName(address, confirmedName(address, entry, resolver));
    } else if (compare) {
      comparison = system.compareAddresses(name, answer == null ? List.of() : answer.addresses());
    }
    return new Resolution(
        name, answer, problem, explain ? trace.steps() : null, firsts, sockets, comparison);
  }

  // The JDK has the last word, as for the application: to it 010.0.0.7 is not octal.
  private static @Nullable InetAddress literal(String name) {
    boolean bracketed = name.startsWith("[") && name.endsWith("]") && name.contains(":");
    if (Addresses.parse(bracketed ? name.substring(1, name.length() - 1) : name).isEmpty()) {
      return null;
    }
    try {
      return InetAddress.getAllByName(name)[0];
    } catch (UnknownHostException noAddressToTheJdk) {
      return null;
    }
  }

  private static Answer answer(HostEntry entry) {
    return new Answer(
        entry.canonicalName(),
        entry.aliases(),
        entry.addresses().stream().map(Addresses::format).toList(),
        Report.word(entry.source()),
        Report.seconds(entry.ttl().toNanos()));
  }

  /** The lookup that gave {@code first} is one of the count. */
  private static List<Share> firsts(String name, HostEntry first, int count, Resolver resolver)
      throws LookupException {
    Map<InetAddress, Integer> tally = new LinkedHashMap<>();
    first.addresses().forEach(address -> tally.put(address, 0));
    tally.put(first.addresses().get(0), 1);
    for (int i = 1; i < count; i++) {
      tally.merge(resolver.addresses(name).get(0), 1, Integer::sum);
    }
    return tally.entrySet().stream()
        .map(share -> new Share(Addresses.format(share.getKey()), share.getValue()))
        .toList();
  }

  private static List<Socket> sockets(HostEntry entry, String service, Resolver resolver)
      throws LookupException {
    List<Socket> sockets = new ArrayList<>();
    for (InetAddress address : entry.addresses()) {
      String text = Addresses.format(address);
      for (AddressInfo info : resolver.addressInfo(text, service)) {
        sockets.add(
            new Socket(
                Report.word(info.family()),
                Report.word(info.socketType()),
                Report.word(info.protocol()),
                text,
                info.address().getPort()));
      }
    }
    return sockets;
  }

  // The JDK gives an application an address's name only if that name leads back to the address.
  private static @Nullable String confirmedName(
      InetAddress address, @Nullable HostEntry entry, Resolver resolver) {
    try {
      return entry != null && resolver.addresses(entry.canonicalName()).contains(address)
          ? entry.canonicalName()
          : null;
    } catch (LookupException e) {
      return null;
    }
  }
}
