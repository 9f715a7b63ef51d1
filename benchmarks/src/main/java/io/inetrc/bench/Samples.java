package io.inetrc.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One figure a round for each contestant. */
final class Samples<K> {
  private final Map<K, List<Double>> rounds = new HashMap<>();

  void add(K contestant, double figure) {
    rounds.computeIfAbsent(contestant, unused -> new ArrayList<>()).add(figure);
  }

  double median(K contestant) {
    return median(of(contestant).stream().mapToDouble(Double::doubleValue).toArray());
  }

  /** The median of the ratios within each round, which the machine's drift affects least. */
  double ratio(K contestant, K base) {
    List<Double> above = of(contestant);
    List<Double> below = of(base);
    return median(
        IntStream.range(0, above.size()).mapToDouble(i -> above.get(i) / below.get(i)).toArray());
  }

  private List<Double> of(K contestant) {
    return rounds.getOrDefault(contestant, List.of());
  }

  private static double median(double[] figures) {
    Arrays.sort(figures);
    return (figures[(figures.length - 1) / 2] + figures[figures.length / 2]) / 2;
  }
}
