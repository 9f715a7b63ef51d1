package io.inetrc.it.twin;

import static java.util.stream.Collectors.joining;

import io.inetrc.it.twin.Scenario.Front;
import io.inetrc.it.twin.Scenario.Sources;
import io.inetrc.it.twin.Scenario.Trouble;
import io.inetrc.it.twin.Subject.Candidate;
import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.DnsServer;
import io.inetrc.testkit.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Sets a {@link Machine} up as a {@link Scenario} says, round by round. */
final class Stage {
  /** Healthy until the first round, for a lookup that loads the resolver's classes. */
  static final String WARM_UP = "warm.test.";

  private static final List<String> ADDRESSES =
      List.of(Machine.FIRST, Machine.SECOND, Machine.THIRD);
  private static final int TOO_MANY = 90;

  private final Scenario scenario;
  private final Machine machine;

  /** The scripted ones, by their place in resolv.conf. */
  private final Map<Integer, DnsServer> servers = new TreeMap<>();

  Stage(Scenario scenario, Machine machine) {
    this.scenario = scenario;
    this.machine = machine;
    scenario.routes().forEach(machine::route);
    for (int i = 0; i < scenario.servers().size(); i++) {
      startServer(i);
    }
    writeFiles();
    if (scenario.sources().runsResolved()) {
      String last = ADDRESSES.get(scenario.servers().size() - 1);
      Unpacked.startResolved(machine.namespace, last, String.join(" ", scenario.search()));
    }
  }

  App startApp() {
    return machine.start(
        "",
        jvm -> {
          scenario.properties().forEach(jvm::property);
          return scenario.sources().needsModules() ? Unpacked.withModules(jvm) : jvm;
        });
  }

  void prepare(int round) {
    servers.forEach(
        (place, server) -> {
          server.reset().forgetQueries();
          scenario.subjects().forEach(subject -> publish(subject, place, round));
          Stream.concat(
                  scenario.troubles().stream(),
                  scenario.subjects().stream().flatMap(subject -> subject.troubles().stream()))
              .filter(it -> it.servers().contains(place) && it.rounds().contains(round))
              .forEach(trouble -> cause(trouble, server));
        });
  }

  /**
   * Since the round began, by the server's place. What a forwarder sends is not the JVM's doing.
   */
  Map<Integer, Traffic> traffic() {
    Map<Integer, Traffic> traffic = new TreeMap<>();
    servers.forEach((place, server) -> traffic.put(place, Traffic.at(server)));
    traffic.keySet().removeIf(place -> scenario.servers().get(place) != Front.SCRIPTED);
    return traffic;
  }

  private void startServer(int place) {
    Front front = scenario.servers().get(place);
    String address = ADDRESSES.get(place);
    String upstream = front == Front.SCRIPTED ? address : "127.0.1." + (place + 1);
    if (front == Front.DNSMASQ) {
      Daemons.dnsmasq(machine.namespace, address, "server=" + upstream);
    } else if (front == Front.UNBOUND) {
      Daemons.unboundForwarder(machine.namespace, address, upstream);
    }
    if (front != Front.CLOSED_PORT) {
      DnsServer server = machine.namespace.dnsServer(upstream);
      servers.put(place, server.negativeTtl(scenario.negativeTtl()).set(WARM_UP, 300, "192.0.2.1"));
    }
  }

  private void writeFiles() {
    machine.resolvConf(
        scenario.sources() == Sources.FEDORA_WITH_THE_STUB
            ? List.of(Unpacked.RESOLVED_STUB)
            : ADDRESSES.subList(0, scenario.servers().size()),
        "search " + String.join(" ", scenario.search()),
        "options " + String.join(" ", scenario.options()));
    machine.namespace.nsswitch(scenario.sources().nsswitch);
    machine.namespace.hosts(
        scenario.subjects().stream()
            .filter(Subject::inHosts)
            .map(
                it -> "172.17.0." + it.number() + " " + (it.isReverse() ? "listed" : it.question()))
            .collect(joining("\n", "127.0.0.1 localhost\n", "\n")));
  }

  private void publish(Subject subject, int place, int round) {
    DnsServer server = servers.get(place);
    int ttl = subject.ttl();
    for (int i = 0; i < subject.candidates().size(); i++) {
      Candidate candidate = subject.candidates().get(i);
      String name = candidate.name();
      String target = "target" + i + ".of" + subject.number() + ".test";
      Origin origin =
          new Origin(
              subject.number(), i, scenario.splitView() ? place : 0, subject.moves() && round > 0);
      switch (candidate.records().get(place)) {
        case NONE -> server.remove(name);
        case NO_ADDRESS -> server.set(name, ttl);
        case IPV4 -> server.set(name, ttl, addresses(origin, 2, 0));
        case IPV6 -> server.set(name, ttl, addresses(origin, 0, 1));
        case BOTH -> server.set(name, ttl, addresses(origin, 2, 1));
        case ALIAS -> server.cname(name, ttl, target).set(target, ttl, addresses(origin, 1, 1));
        case ALIAS_OF_NO_ADDRESS -> server.cname(name, ttl, target).set(target, ttl);
        case DANGLING_ALIAS -> server.cname(name, ttl, target);
        case TOO_MANY_FOR_UDP -> server.set(name, ttl, addresses(origin, TOO_MANY, 0));
        case PTR -> {
          String address = subject.question().substring(Probe.REVERSE.length());
          server.ptr(address, target).set(target, ttl, address);
        }
      }
    }
  }

  private static void cause(Trouble trouble, DnsServer server) {
    Behaviour fault = trouble.fault().behaviour();
    server.on(
        query ->
            (trouble.name().equals(Trouble.EVERY_NAME) || Query.named(trouble.name()).test(query))
                && !(query.tcp() && trouble.fault().hangsTcp()),
        fault);
  }

  private static String[] addresses(Origin origin, int ipv4, int ipv6) {
    List<String> all = new ArrayList<>(origin.ipv4(ipv4));
    all.addAll(origin.ipv6(ipv6));
    return all.toArray(String[]::new);
  }
}
