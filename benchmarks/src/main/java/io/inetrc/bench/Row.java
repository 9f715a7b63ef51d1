package io.inetrc.bench;

import java.util.LinkedHashMap;
import java.util.Map;

/** One measurement on one JDK: a figure for each column, and the bar it is held to, if any. */
final class Row {
  final String what;
  final int jdk;
  final Map<String, String> figures = new LinkedHashMap<>();
  String ratio = "";
  String bar = "";
  boolean met;

  Row(String what, int jdk) {
    this.what = what;
    this.jdk = jdk;
  }

  Row figure(Side side, String figure) {
    return figure(side.label, figure);
  }

  Row figure(String column, String figure) {
    figures.put(column, figure);
    return this;
  }

  void bar(String bar, boolean met) {
    this.bar = bar;
    this.met = met;
  }

  void ratioAtMost(double limit, String base, double measured) {
    ratio = Figures.ratio(measured);
    bar(Figures.ratio(limit) + " × " + base, measured <= limit);
  }
}
