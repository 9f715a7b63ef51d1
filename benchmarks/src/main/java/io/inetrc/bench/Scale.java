package io.inetrc.bench;

import io.inetrc.bench.probe.FullCache;
import io.inetrc.testkit.Child;
import java.util.List;
import java.util.stream.Stream;

/** Whether a cache ten times the size costs more for each operation. */
final class Scale implements Section {
  private static final int SMALL = 10_000;
  private static final int LARGE = 100_000;
  private static final List<String> OPERATIONS =
      List.of("a hit, with 1,000 names in use", "a miss that evicts", "a sweep, for each name");

  @Override
  public String title() {
    return "A full cache of 10,000 and of 100,000 names";
  }

  @Override
  public void measure(Run run) {
    List<Samples<Integer>> nanos =
        Stream.generate(Samples<Integer>::new).limit(OPERATIONS.size()).toList();
    run.progress("both sizes in turn");
    try (Lab lab = new Lab(run.jdk())) {
      Child caches =
          lab.start(
              lab.jvm(Side.JDK)
                  // A heap that is still growing would charge its page faults to the larger cache.
                  .options("-Xms2g", "-Xmx2g", "-Xmn1500m", "-XX:+AlwaysPreTouch")
                  .classPath(Side.dnsjava())
                  .classPath(Libraries.named("resolver-core"))
                  .mainClass(FullCache.class));
      // The rounds before 0 warm up.
      for (int round = -run.amount(2, 1); round < run.amount(7, 2); round++) {
        for (int size : Run.inTurn(List.of(SMALL, LARGE), round)) {
          String[] figures = caches.ask("" + size).split(" ", -1);
          for (int i = 0; round >= 0 && i < figures.length; i++) {
            nanos.get(i).add(size, Double.parseDouble(figures[i]));
          }
        }
      }
    }
    for (int i = 0; i < OPERATIONS.size(); i++) {
      run.row(OPERATIONS.get(i))
          .figure("10,000", Figures.time(nanos.get(i).median(SMALL)))
          .figure("100,000", Figures.time(nanos.get(i).median(LARGE)))
          .ratio("10,000", nanos.get(i).ratio(LARGE, SMALL));
    }
  }
}
