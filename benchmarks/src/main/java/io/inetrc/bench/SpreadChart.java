package io.inetrc.bench;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A bar for each backend, in a group for each side. The last side is the one to stand out. */
final class SpreadChart {
  private static final int GROUP_WIDTH = 150;
  private static final int BAR_PITCH = 26;
  private static final int BAR_WIDTH = 22;
  private static final int FULL_HEIGHT = 150;
  private static final int BASELINE = 205;
  private static final int HEIGHT = 240;

  // Mid-tones, with a contrast above 4 both on white and on a dark page.
  private static final String GREY = "#737b85";
  private static final String BLUE = "#2a7de1";

  private final StringBuilder svg = new StringBuilder();

  private SpreadChart() {}

  static String svg(String title, Map<String, List<Double>> sharesBySide) {
    SpreadChart chart = new SpreadChart();
    int width = GROUP_WIDTH * sharesBySide.size();
    chart.line(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 0 %1$d"
            + " %2$d\" role=\"img\" font-family=\"sans-serif\" text-anchor=\"middle\">",
        width, HEIGHT);
    chart.line("<title>%s</title>", title);
    chart.text(width / 2, 22, 16, GREY, title);
    int left = 0;
    for (Map.Entry<String, List<Double>> side : sharesBySide.entrySet()) {
      chart.group(left, side.getKey(), side.getValue(), left + GROUP_WIDTH == width ? BLUE : GREY);
      left += GROUP_WIDTH;
    }
    chart.line("</svg>");
    return chart.svg.toString();
  }

  private void group(int left, String label, List<Double> shares, String colour) {
    int middle = left + (GROUP_WIDTH - BAR_PITCH * (shares.size() - 1)) / 2;
    for (double share : shares) {
      // An idle backend keeps a sliver, so that all five can be counted.
      int height = Math.max(1, (int) Math.round(share * FULL_HEIGHT));
      line(
          "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>",
          middle - BAR_WIDTH / 2, BASELINE - height, BAR_WIDTH, height, colour);
      text(middle, BASELINE - height - 5, 10, colour, Math.round(100 * share) + "%");
      middle += BAR_PITCH;
    }
    text(left + GROUP_WIDTH / 2, BASELINE + 22, 14, colour, label);
  }

  private void text(int x, int y, int size, String colour, String text) {
    line(
        "<text x=\"%d\" y=\"%d\" font-size=\"%d\" fill=\"%s\">%s</text>", x, y, size, colour, text);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency.
  private void line(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
