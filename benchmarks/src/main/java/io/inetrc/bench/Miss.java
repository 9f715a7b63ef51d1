package io.inetrc.bench;

import io.inetrc.testkit.Child;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lookups that have to ask Unbound, in warm JVMs. */
final class Miss implements Section {
  private static final List<Side> SIDES =
      List.of(Side.AGENT, Side.JDK, Side.JDK_UNCACHED, Side.DNSJAVA, Side.NETTY);
  private static final int NAMES = 1_000;

  /** A little over the TTL of {@link Lab#BRIEF}. */
  private static final Duration EXPIRY = Duration.ofMillis(1_050);

  @Override
  public String title() {
    return "A miss, A and AAAA";
  }

  @Override
  public void measure(Run run) {
    try (Lab lab = Lab.withUnbound(run.jdk())) {
      Map<Side, Child> probes = new EnumMap<>(Side.class);
      run.among(SIDES).forEach(side -> probes.put(side, lab.probe(side, 1)));
      run.progress("warming up");
      probes.values().forEach(probe -> probe.ask(each("warm." + Lab.BOTH, run.amount(30, 3))));
      run.progress("names never seen");
      row(run, "a name never seen", neverSeen(run, probes));
      run.progress("names whose TTL has run out");
      row(run, "a name whose TTL has run out", expired(run, probes));
    }
  }

  private static Samples<Side> neverSeen(Run run, Map<Side, Child> probes) {
    Samples<Side> nanos = new Samples<>();
    for (int round = 0; round < run.amount(7, 3); round++) {
      for (Side side : Run.inTurn(run.among(SIDES), round)) {
        nanos.add(side, meanNanos(probes, side, "r" + round + "." + Lab.BOTH));
      }
    }
    return nanos;
  }

  private static Samples<Side> expired(Run run, Map<Side, Child> probes) {
    Samples<Side> nanos = new Samples<>();
    // The rounds before 0 fill the caches and warm this path up.
    for (int round = -run.amount(8, 1); round < run.amount(5, 2); round++) {
      for (Side side : Run.inTurn(run.among(SIDES), round)) {
        double mean = meanNanos(probes, side, Lab.BRIEF);
        if (round >= 0) {
          nanos.add(side, mean);
        }
      }
      Run.pause(EXPIRY);
    }
    return nanos;
  }

  private static double meanNanos(Map<Side, Child> probes, Side side, String domain) {
    return Double.parseDouble(Objects.requireNonNull(probes.get(side)).ask(each(domain, 1)));
  }

  private static String each(String domain, int batches) {
    return "each " + domain + " " + batches * NAMES;
  }

  private static void row(Run run, String what, Samples<Side> nanos) {
    Row row = run.row(what);
    run.among(SIDES).forEach(side -> row.figure(side, Figures.time(nanos.median(side))));
    row.ratioAtMost(1, "JDK", nanos.ratio(Side.AGENT, Side.JDK));
  }
}
