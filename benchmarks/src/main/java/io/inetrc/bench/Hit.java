package io.inetrc.bench;

import io.inetrc.bench.probe.HitBenchmark;
import io.inetrc.testkit.Jvm;
import io.inetrc.testkit.TempFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A repeated lookup, by JMH. */
final class Hit implements Section {
  /** The sides whose ratios are given. The others get one round. */
  private static final List<Side> RIVALS = List.of(Side.AGENT, Side.JDK, Side.AGENT_SHUFFLED);

  private static final List<Side> PEERS =
      List.of(Side.PROVIDER, Side.JDK, Side.DNSJAVA, Side.NETTY);

  private static final int SCORE_COLUMN = 4;

  private record Score(double nanos, double bytes) {
    void addTo(Side side, Samples<Side> allNanos, Samples<Side> allBytes) {
      allNanos.add(side, nanos);
      allBytes.add(side, bytes);
    }
  }

  @Override
  public String title() {
    return "A repeated lookup of a five-address name";
  }

  @Override
  public void measure(Run run) throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    Samples<Side> bytes = new Samples<>();
    try (Lab lab = Lab.withUnbound(run.jdk())) {
      timeRows(run, "one thread", rounds(run, lab, 1, bytes));
      timeRows(run, "all cores", rounds(run, lab, cores, new Samples<>()));
    }
    Row plain = run.row("allocated").figure(Side.AGENT, Figures.bytes(bytes.median(Side.AGENT)));
    run.among(PEERS).forEach(peer -> plain.figure(peer, Figures.bytes(bytes.median(peer))));
  }

  private static Samples<Side> rounds(Run run, Lab lab, int threads, Samples<Side> bytes)
      throws IOException {
    Samples<Side> nanos = new Samples<>();
    for (int round = 0; round < run.amount(3, 1); round++) {
      for (Side side : Run.inTurn(RIVALS, round)) {
        fork(run, lab, side, threads).addTo(side, nanos, bytes);
      }
    }
    for (Side side : run.among(PEERS)) {
      if (!RIVALS.contains(side)) {
        fork(run, lab, side, threads).addTo(side, nanos, bytes);
      }
    }
    return nanos;
  }

  private static void timeRows(Run run, String threads, Samples<Side> nanos) {
    Row plain = run.row(threads).figure(Side.AGENT, Figures.time(nanos.median(Side.AGENT)));
    run.among(PEERS).forEach(peer -> plain.figure(peer, Figures.time(nanos.median(peer))));
    plain.ratio("JDK", nanos.ratio(Side.AGENT, Side.JDK));
    run.row(threads + ", shuffled")
        .figure(Side.AGENT, Figures.time(nanos.median(Side.AGENT_SHUFFLED)))
        .ratio("JDK", nanos.ratio(Side.AGENT_SHUFFLED, Side.JDK));
  }

  /** JMH's fork inherits the options and the class path of the JVM that starts it. */
  private static Score fork(Run run, Lab lab, Side side, int threads) throws IOException {
    Path csv = TempFiles.write("jmh", "");
    String report =
        lab.jvm(side)
            .classPath(Jvm.locationOf(HitBenchmark.class))
            .classPath(Libraries.named("{jmh-core,jopt-simple,commons-math3}"))
            .property("user.language", "en")
            .property("user.country", "US")
            .mainClass("org.openjdk.jmh.Main")
            .arguments(HitBenchmark.class.getName(), "-p", "name=service." + Lab.FIVE)
            .arguments("-t", "" + threads, "-f", "1", "-foe", "true", "-prof", "gc")
            .arguments("-wi", "" + run.amount(4, 3), "-w", "300ms")
            .arguments("-i", "" + run.amount(10, 4), "-r", "100ms")
            .arguments("-rf", "csv", "-rff", csv.toString())
            .run()
            .succeeded()
            .stdout();
    List<String> lines = Files.readAllLines(csv);
    Score score = new Score(fastest(report), score(lines, "gc.alloc.rate.norm\""));
    run.progress(side.label + ", " + threads + " at a time: " + Figures.time(score.nanos()));
    return score;
  }

  // Whatever else runs on the hardware can only add time.
  private static double fastest(String report) {
    Matcher summary = Pattern.compile("\\(min, avg, max\\) = \\(([\\d.]+),").matcher(report);
    if (!summary.find()) {
      throw new IllegalStateException("JMH gave no summary: " + report);
    }
    return Double.parseDouble(summary.group(1));
  }

  private static double score(List<String> csv, String metric) {
    String line = csv.stream().filter(each -> each.contains(metric)).findFirst().orElseThrow();
    return Double.parseDouble(line.split(",", -1)[SCORE_COLUMN]);
  }
}
