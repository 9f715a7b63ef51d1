package io.inetrc.bench;

import io.inetrc.testkit.Behaviour;
import io.inetrc.testkit.Child;
import io.inetrc.testkit.DnsServer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.Rcode;

/** The queries that reach the server while one name is looked up every 10 ms. */
final class Packets implements Section {
  private static final List<Side> SIDES = List.of(Side.AGENT, Side.JDK);
  private static final String CLUSTER =
      """
      nameserver 127.0.0.1
      search ns.svc.cluster.local svc.cluster.local cluster.local corp.test
      options ndots:5
      """;
  private static final int MISSING = -1;

  /** {@code fault} befalls the name from the start. */
  private record Case(String what, int ttl, boolean searched, @Nullable Behaviour fault) {}

  private static final List<Case> CASES =
      List.of(
          new Case("TTL 0", 0, false, null),
          new Case("TTL 5", 5, false, null),
          new Case("TTL 30", 30, false, null),
          new Case("TTL 5, after four suffixes", 5, true, null),
          new Case("a missing name", MISSING, false, null),
          new Case("an outage: SERVFAIL", 5, false, Behaviour.rcode(Rcode.SERVFAIL)),
          new Case("an outage: silence", 5, false, Behaviour.drop()));

  @Override
  public String title() {
    return "Queries for a busy name";
  }

  @Override
  public void measure(Run run) {
    int seconds = run.amount(60, 10);
    run.progress("every case at once, for " + seconds + " s");
    try (Lab lab = new Lab(run.jdk())) {
      DnsServer dns = lab.dnsServer(CLUSTER);
      List<Child> probes = new ArrayList<>();
      for (Side side : SIDES) {
        List<String> names = CASES.stream().map(each -> publish(dns, each, side)).toList();
        Child probe = lab.probe(side);
        probe.send("steady " + seconds + " " + String.join(" ", names));
        probes.add(probe);
      }
      Run.pause(Duration.ofSeconds(seconds));
      probes.forEach(Child::readLine);
      for (Case each : CASES) {
        Row row = run.row(each.what());
        for (Side side : SIDES) {
          String name = name(each, side);
          long count =
              dns.queries().stream().filter(query -> query.name().startsWith(name)).count();
          row.figure(side, Long.toString(count));
        }
      }
    }
  }

  /** Returns the name as the application gives it. */
  private static String publish(DnsServer dns, Case trial, Side side) {
    String name = name(trial, side);
    if (trial.ttl() != MISSING) {
      dns.set(name, trial.ttl(), "192.0.2.1", "2001:db8::1");
    }
    if (trial.fault() != null) {
      dns.on(query -> query.name().startsWith(name), trial.fault());
    }
    return trial.searched() ? name : name + ".";
  }

  private static String name(Case trial, Side side) {
    return "c" + CASES.indexOf(trial) + "." + side.label.toLowerCase(Locale.ROOT) + ".test";
  }
}
