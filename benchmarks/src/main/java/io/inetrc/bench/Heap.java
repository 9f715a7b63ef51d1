package io.inetrc.bench;

import io.inetrc.testkit.Child;
import java.util.List;

/** The growth of the live heap with the number of names looked up. */
final class Heap implements Section {
  private static final List<Side> SIDES = List.of(Side.AGENT, Side.JDK, Side.DNSJAVA, Side.NETTY);
  private static final int DEFAULT_CACHE_SIZE = 10_000;
  private static final int WARM_UP = 1_000;

  /** Longer than the measurement, so that the JDK forgets nothing during it. */
  private static final int JDK_TTL = 300;

  @Override
  public String title() {
    return "Heap for each five-address name";
  }

  @Override
  public void measure(Run run) {
    Row filling = run.row("up to 10,000 names");
    Row full = run.row("each further name");
    try (Lab lab = Lab.withUnbound(run.jdk())) {
      for (Side side : run.among(SIDES)) {
        run.progress(side.label);
        // This collector, told to leave no gaps, reports the live bytes exactly.
        try (Child probe =
            lab.probe(side, JDK_TTL, "-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0")) {
          bytesPerName(probe, "a", WARM_UP);
          double each = bytesPerName(probe, "b", DEFAULT_CACHE_SIZE - WARM_UP);
          double further = bytesPerName(probe, "c", run.amount(DEFAULT_CACHE_SIZE, 3_000));
          filling.figure(side, Figures.bytes(each));
          full.figure(side, Figures.bytes(further));
        }
      }
    }
  }

  private static double bytesPerName(Child probe, String batch, int names) {
    long before = Long.parseLong(probe.ask("heap"));
    probe.ask("each " + batch + "." + Lab.FIVE + " " + names);
    return (double) (Long.parseLong(probe.ask("heap")) - before) / names;
  }
}
