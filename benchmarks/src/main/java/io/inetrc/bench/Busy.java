package io.inetrc.bench;

import io.inetrc.bench.probe.Fault;
import io.inetrc.bench.probe.FaultyServers;
import io.inetrc.testkit.Child;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Whether the callers of a name in use ever wait for its renewal. */
final class Busy implements Section {
  private static final String NAME = "busy.test";
  private static final List<Side> PEERS = List.of(Side.JDK, Side.DNSJAVA, Side.NETTY);

  @Override
  public String title() {
    return "A busy name across expiries, with the server at 50 ms";
  }

  @Override
  public void measure(Run run) {
    String order = "slowest " + NAME + " " + run.amount(8, 3);
    try (Lab lab = new Lab(run.jdk())) {
      lab.startFaultyServers(1, List.of(NAME)).ask(Fault.TAKES_50_MS.name());
      run.progress(Side.AGENT.label);
      long slowest = Long.parseLong(lab.probe(Side.AGENT).ask(order));
      Row row = run.row("slowest lookup").figure(Side.AGENT, Figures.time((double) slowest));

      // The peers wait for the server, not for a core, so they can share the machine.
      run.progress("the peers");
      Map<Side, Child> peers = new EnumMap<>(Side.class);
      for (Side peer : run.among(PEERS)) {
        Child probe = lab.probe(peer, FaultyServers.TTL);
        probe.ask("time " + NAME);
        peers.put(peer, probe);
      }
      peers.values().forEach(probe -> probe.send(order));
      peers.forEach(
          (peer, probe) -> row.figure(peer, Figures.time(Double.parseDouble(probe.readLine()))));
    }
  }
}
