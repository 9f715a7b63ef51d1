package io.inetrc.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;

/** A section's rows, as Markdown that also lines up in a terminal. */
final class Table {
  private final List<Row> rows = new ArrayList<>();

  Row row(String what, int jdk) {
    Row row = new Row(what, jdk);
    rows.add(row);
    return row;
  }

  List<Row> withBars() {
    return rows.stream().filter(row -> !row.bar.isEmpty()).toList();
  }

  String markdown() {
    List<String> subjects = rows.stream().map(row -> row.what).distinct().toList();
    List<Row> sorted =
        rows.stream().sorted(Comparator.comparingInt(row -> subjects.indexOf(row.what))).toList();
    List<List<String>> columns = new ArrayList<>();
    columns()
        .forEach(
            (heading, cell) -> {
              List<String> cells = sorted.stream().map(cell).toList();
              if (!cells.stream().allMatch(String::isEmpty)) {
                columns.add(padded(heading, cells));
              }
            });
    StringBuilder text = new StringBuilder();
    for (int line = 0; line < columns.get(0).size(); line++) {
      StringJoiner cells = new StringJoiner(" | ", "| ", " |\n");
      for (List<String> column : columns) {
        cells.add(column.get(line));
      }
      text.append(cells);
    }
    return text.toString();
  }

  private Map<String, Function<Row, String>> columns() {
    Map<String, Function<Row, String>> columns = new LinkedHashMap<>();
    columns.put("what", row -> row.what);
    columns.put("on", row -> "" + row.jdk);
    // The fullest row knows the order of the columns.
    for (Row each :
        rows.stream().sorted(Comparator.comparingInt(row -> -row.figures.size())).toList()) {
      for (String heading : each.figures.keySet()) {
        columns.putIfAbsent(heading, row -> row.figures.getOrDefault(heading, ""));
      }
    }
    columns.put("ratio", row -> row.ratio);
    columns.put("bar", row -> row.bar);
    columns.put("met", row -> row.bar.isEmpty() ? "" : row.met ? "yes" : "**no**");
    return columns;
  }

  private static List<String> padded(String heading, List<String> cells) {
    List<String> column = new ArrayList<>(List.of(heading, "---"));
    column.addAll(cells);
    int width = Collections.max(column, Comparator.comparingInt(String::length)).length();
    column.set(1, "-".repeat(width));
    column.replaceAll(cell -> cell + " ".repeat(width - cell.length()));
    return column;
  }
}
