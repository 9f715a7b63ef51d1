package io.inetrc.bench;

import io.inetrc.testkit.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How often each of a name's five addresses comes first, and so gets the connection. */
final class Spread implements Section {
  private static final int LOOKUPS = 10_000;
  private static final List<Side> SIDES =
      List.of(Side.JDK, Side.DNSJAVA, Side.NETTY, Side.JDK_UNCACHED, Side.AGENT_SHUFFLED);

  private final Path chart;

  Spread(Path chart) {
    this.chart = chart;
  }

  @Override
  public String title() {
    return "The spread of 10,000 lookups over five backends";
  }

  @Override
  public void measure(Run run) throws IOException {
    Row row = run.row("busiest backend");
    Map<String, List<Double>> sharesBySide = new LinkedHashMap<>();
    try (Lab lab = Lab.withUnbound(run.jdk())) {
      for (Side side : run.among(SIDES)) {
        run.progress(side.label);
        List<Double> shares = shares(lab, side);
        double busiest = Collections.max(shares);
        sharesBySide.put(side.label, shares);
        row.figure(side, Figures.percent(busiest));
      }
    }
    Files.writeString(chart, SpreadChart.svg(title(), sharesBySide));
    run.progress("wrote " + chart);
  }

  private static List<Double> shares(Lab lab, Side side) {
    try (Child probe = lab.probe(side)) {
      String counts = probe.ask("spread service." + Lab.FIVE + " " + LOOKUPS);
      return Arrays.stream(counts.split(" ", -1))
          .map(count -> Double.parseDouble(count) / LOOKUPS)
          .toList();
    }
  }
}
