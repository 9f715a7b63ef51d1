package io.inetrc.agent.internal.control;

import io.inetrc.internal.support.Printable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of printable text in aligned columns. */
public final class Table {
  /** One long cell does not push the whole column out. */
  private static final int WIDEST = 40;

  private final List<List<String>> rows = new ArrayList<>();

  public void add(Object... cells) {
    rows.add(Arrays.stream(cells).map(cell -> Printable.of(cell.toString())).toList());
  }

  public List<String> lines() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size(); i++) {
        widths[i] = Math.max(widths[i], Math.min(row.get(i).length(), WIDEST));
      }
    }
    return rows.stream().map(row -> line(row, widths)).toList();
  }

  private static String line(List<String> row, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < row.size(); i++) {
      String cell = row.get(i);
      line.append(cell).append(" ".repeat(2 + Math.max(0, widths[i] - cell.length())));
    }
    return line.toString().stripTrailing();
  }
}
