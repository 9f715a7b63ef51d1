package io.inetrc.bench;

import java.util.LinkedHashMap;
import java.util.Map;

/** One measurement on one JDK: a figure for each column. */
final class Row {
  final String what;
  final Map<String, String> figures = new LinkedHashMap<>();

  Row(String what) {
    this.what = what;
  }

  Row figure(Side side, String figure) {
    return figure(side.label, figure);
  }

  Row figure(String column, String figure) {
    figures.put(column, figure);
    return this;
  }

  void ratio(String base, double measured) {
    figure("× " + base, Figures.ratio(measured));
  }
}
