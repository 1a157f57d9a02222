package io.fairwatt.report;

import static java.util.stream.Collectors.joining;

import io.fairwatt.report.parts.Grid;
import io.fairwatt.report.parts.ReportPart;
import io.fairwatt.report.parts.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Formats texts and grids for a terminal. */
final class ConsoleText {
  private static final int MAX_ROWS = 40;
  private static final int LINE_WIDTH = 100;

  private ConsoleText() {}

  static String of(List<ReportPart> parts) {
    StringBuilder out = new StringBuilder();
    for (ReportPart part : parts) {
      if (part instanceof Text text) {
        out.append('\n')
            .append(org.apache.commons.text.WordUtils.wrap(printable(text.content()), LINE_WIDTH))
            .append('\n');
      } else if (part instanceof Grid grid) {
        out.append('\n').append(of(grid, MAX_ROWS));
      }
    }
    return out.toString();
  }

  static String of(Grid grid, int mostRows) {
    int shown = Math.min(grid.size(), mostRows);
    List<StringBuilder> lines = Stream.generate(StringBuilder::new).limit(shown + 2L).toList();
    for (Grid.GridColumn field : grid.fields()) {
      List<String> cells = new ArrayList<>(List.of(printable(field.header()), ""));
      IntStream.range(0, shown).forEach(row -> cells.add(printable(field.show(row))));
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      cells.set(1, "-".repeat(width));
      for (int i = 0; i < cells.size(); i++) {
        String padding = " ".repeat(width - cells.get(i).length());
        lines
            .get(i)
            .append(field.format() == null ? cells.get(i) + padding : padding + cells.get(i))
            .append("  ");
      }
    }
    return printable(grid.title())
        + "\n"
        + lines.stream().map(line -> line.toString().stripTrailing() + "\n").collect(joining())
        + (shown < grid.size()
            ? "... and " + (grid.size() - shown) + " more rows in the files\n"
            : "");
  }

  /** Removes control characters, so that a user's name cannot send commands to the terminal. */
  private static String printable(String text) {
    return text.replaceAll("\\p{Cntrl}", " ");
  }
}
