package io.inetrc.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;

/** A section's rows as Markdown. A cell has the figure for each JDK that gave one, oldest first. */
final class Table {
  private final List<Row> rows = new ArrayList<>();

  Row row(String what) {
    Row row = new Row(what);
    rows.add(row);
    return row;
  }

  String markdown() {
    // The fullest row knows the order of the columns.
    List<String> columns =
        rows.stream()
            .sorted(Comparator.comparingInt(row -> -row.figures.size()))
            .flatMap(row -> row.figures.keySet().stream())
            .distinct()
            .toList();
    StringBuilder text = new StringBuilder("| | " + String.join(" | ", columns) + " |\n");
    text.append("|---".repeat(columns.size() + 1)).append("|\n");
    for (String what : rows.stream().map(row -> row.what).distinct().toList()) {
      StringJoiner line = new StringJoiner(" | ", "| ", " |\n").add(what);
      columns.forEach(column -> line.add(cell(what, column)));
      text.append(line);
    }
    return text.toString();
  }

  /** Such as "43/41 ns". Figures that differ in more than their number stand apart. */
  private String cell(String what, String column) {
    List<String> figures =
        rows.stream()
            .filter(row -> row.what.equals(what))
            .map(row -> row.figures.get(column))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    String number = "[\\d.,]+";
    if (figures.stream().map(each -> each.replaceFirst(number, "#")).distinct().count() != 1) {
      return String.join(" / ", figures);
    }
    List<String> numbers = figures.stream().map(each -> each.replaceAll("[^\\d.,]", "")).toList();
    return figures.get(0).replaceFirst(number, String.join("/", numbers));
  }
}
