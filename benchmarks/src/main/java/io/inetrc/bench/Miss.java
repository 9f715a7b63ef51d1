package io.inetrc.bench;

import io.inetrc.testkit.Child;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lookups that have to ask Unbound, in new JVMs and in warm ones. */
final class Miss implements Section {
  private static final List<Side> SIDES = List.of(Side.AGENT, Side.JDK, Side.DNSJAVA, Side.NETTY);
  private static final int NAMES = 1_000;
  private static final int EARLY_NAMES = 40;

  /** A little over the TTL of {@link Lab#BRIEF}. */
  private static final Duration EXPIRY = Duration.ofMillis(1_050);

  @Override
  public String title() {
    return "A miss, A and AAAA";
  }

  @Override
  public void measure(Run run) {
    try (Lab lab = Lab.withUnbound(run.jdk())) {
      run.progress("new JVMs");
      cold(run, lab);
      Map<Side, Child> probes = new EnumMap<>(Side.class);
      run.among(SIDES).forEach(side -> probes.put(side, lab.probe(side, 1)));
      run.progress("warming up");
      probes.values().forEach(probe -> probe.ask(each("warm." + Lab.BOTH, run.amount(30, 3))));
      run.progress("names never seen");
      row(run, "after 30,000", neverSeen(run, probes));
      run.progress("names whose TTL has run out");
      row(run, "after 30,000, an expired idle name", expired(run, probes));
    }
  }

  /** The very first lookup is left to the section on start-up. */
  private static void cold(Run run, Lab lab) {
    Samples<Side> early = new Samples<>();
    Samples<Side> all = new Samples<>();
    for (int round = 0; round < run.amount(9, 3); round++) {
      for (Side side : Run.inTurn(run.among(SIDES), round)) {
        try (Child probe = lab.probe(side)) {
          String[] means =
              probe.ask("first " + Lab.BOTH + " " + EARLY_NAMES + " " + NAMES).split(" ", -1);
          early.add(side, Double.parseDouble(means[0]));
          all.add(side, Double.parseDouble(means[1]));
        }
      }
    }
    row(run, "among a JVM's first 40", early);
    row(run, "among its first 1,000", all);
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
    row.ratio("JDK", nanos.ratio(Side.AGENT, Side.JDK));
  }
}
