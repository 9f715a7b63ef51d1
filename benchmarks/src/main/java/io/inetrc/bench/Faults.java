package io.inetrc.bench;

import io.inetrc.bench.probe.Fault;
import io.inetrc.bench.probe.FaultyServers;
import io.inetrc.testkit.Child;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * What a lookup costs when a name server that was healthy goes wrong. Each case has a network and
 * JVMs of its own, and the peers sit out their timeouts while the later cases run.
 */
final class Faults implements Section {
  private static final List<Side> SIDES = List.of(Side.AGENT, Side.JDK, Side.DNSJAVA, Side.NETTY);
  private static final List<Side> PEERS = SIDES.subList(1, SIDES.size());
  private static final int WARM_UP_NAMES = 20;
  private static final String WARM_UP_DOMAIN = "warm.test";
  private static final String SEEN_BEFORE = "n0." + WARM_UP_DOMAIN;

  /** Time enough for a peer that does not wait for a timer to finish alone. */
  private static final Duration HEAD_START = Duration.ofMillis(100);

  /** A lookup of {@code host}, which for a new name is made unique to each side. */
  private record Step(String what, String host) {
    String hostFor(Side side) {
      return host.equals(SEEN_BEFORE) ? host : host + "." + side.label + ".test";
    }
  }

  private record Case(Fault fault, int servers, List<Step> steps) {
    Case(Fault fault, int servers, String what) {
      this(fault, servers, List.of(new Step(what, "first")));
    }
  }

  /** Those that keep the peers waiting longest come first. */
  private static final List<Case> CASES =
      List.of(
          new Case(
              Fault.SILENT,
              1,
              List.of(
                  new Step("an outage, past the TTL", SEEN_BEFORE),
                  new Step("an outage, the next lookup", SEEN_BEFORE))),
          new Case(Fault.NO_AAAA, 1, "AAAA never answered"),
          new Case(
              Fault.SILENT,
              2,
              List.of(
                  new Step("a silent first server", "first"),
                  new Step("a silent first server, the next name", "second"))),
          new Case(Fault.ONE_PACKET_LOST, 1, "one lost packet"),
          new Case(Fault.TAKES_1500_MS, 1, "a server that takes 1.5 s"),
          new Case(Fault.SERVFAIL, 2, "SERVFAIL from the first server"),
          new Case(Fault.REFUSED, 2, "REFUSED from the first server"),
          new Case(Fault.PORT_CLOSED, 2, "the first server's port is closed"));

  /** A peer whose figures for these rows are still to come. */
  private record Pending(Side peer, Child probe, List<Row> rows) {}

  @Override
  public String title() {
    return "A lookup under faults";
  }

  @Override
  public void measure(Run run) {
    List<Lab> labs = new ArrayList<>();
    List<Pending> pending = new ArrayList<>();
    try {
      for (Case each : CASES) {
        run.progress(each.steps().get(0).what());
        Lab lab = new Lab(run.jdk());
        labs.add(lab);
        pending.addAll(begin(run, lab, each));
      }
      run.progress("waiting for the peers");
      for (Pending each : pending) {
        each.rows().forEach(row -> row.figure(each.peer(), Timing.from(each.probe()).toString()));
      }
    } finally {
      labs.forEach(Lab::close);
    }
  }

  private static List<Pending> begin(Run run, Lab lab, Case trial) {
    Child servers = lab.startFaultyServers(trial.servers(), names(trial));
    Child agent = warm(lab.probe(Side.AGENT));
    Map<Side, Child> peers = new EnumMap<>(Side.class);
    // A quick run leaves the peers out: their timeouts are most of the time.
    for (Side peer : run.quick() ? List.<Side>of() : run.among(PEERS)) {
      peers.put(peer, warm(lab.probe(peer, FaultyServers.TTL)));
    }
    if (trial.steps().get(0).host().equals(SEEN_BEFORE)) {
      Run.pause(Duration.ofSeconds(FaultyServers.TTL).plus(HEAD_START));
    }
    servers.ask(trial.fault().name());

    List<Row> rows = new ArrayList<>();
    for (Step step : trial.steps()) {
      agent.send("time " + step.hostFor(Side.AGENT));
      Timing timing = Timing.from(agent);
      Row row = run.row(step.what()).figure(Side.AGENT, timing.toString());
      rows.add(row);
    }
    List<Pending> pending = new ArrayList<>();
    peers.forEach(
        (peer, probe) -> {
          trial.steps().forEach(step -> probe.send("time " + step.hostFor(peer)));
          pending.add(new Pending(peer, probe, rows));
          Run.pause(HEAD_START);
        });
    return pending;
  }

  private static Child warm(Child probe) {
    probe.ask("each " + WARM_UP_DOMAIN + " " + WARM_UP_NAMES);
    return probe;
  }

  private static List<String> names(Case trial) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < WARM_UP_NAMES; i++) {
      names.add("n" + i + "." + WARM_UP_DOMAIN);
    }
    for (Side side : SIDES) {
      trial.steps().forEach(step -> names.add(step.hostFor(side)));
    }
    return names;
  }

  private record Timing(double nanos, String end) {
    static Timing from(Child probe) {
      String[] words = probe.readLine().split(" ", -1);
      return new Timing(Double.parseDouble(words[0]), words[1]);
    }

    boolean answered() {
      return end.equals("answers");
    }

    @Override
    public String toString() {
      String time = Figures.time(nanos);
      return answered() ? time : end.equals("fails") ? "fails after " + time : "over " + time;
    }
  }
}
