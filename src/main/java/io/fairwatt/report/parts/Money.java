package io.fairwatt.report.parts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Shows money in its own currency. A report writes {@code $} in its titles, headers, axes and
 * sentences, and this replaces it with the ISO code, unless the whole run is in USD or names no
 * currency. Cells and categories are data, and stay as they are.
 *
 * @param byName the code of each asset, market and portfolio of a run
 * @param verbatim the user's names that have a dollar sign
 */
record Money(Map<String, String> byName, String ofAll, Set<String> verbatim) {
  private static final String SIGN = "$";
  private static final String SEVERAL = "local currency";

  static Money of(Map<String, String> byName, Set<String> verbatim) {
    Set<String> codes = Set.copyOf(byName.values());
    return new Money(
        byName, codes.size() > 1 ? SEVERAL : codes.stream().findFirst().orElse("USD"), verbatim);
  }

  /** For what is about one name, or without a known one about the whole run. */
  ReportPart show(ReportPart part, String about) {
    if (part instanceof Text text) {
      // A sentence on one of several assets starts with its name.
      String subject = byName.containsKey(about) ? about : text.content().split(": ", 2)[0];
      return new Text(text.tone(), show(text.content(), code(subject)));
    }
    return part instanceof Grid grid ? grid(grid, about) : chart((Chart) part, about);
  }

  /** A grid over several currencies says each row's, after its name. */
  Grid grid(Grid grid, String about) {
    String code = code(about);
    boolean toLabel =
        code.equals(SEVERAL)
            && (grid.title().contains(SIGN)
                || grid.fields().stream().anyMatch(field -> field.header().contains(SIGN)));
    List<Grid.GridColumn> fields = new ArrayList<>();
    for (Grid.GridColumn field : grid.fields()) {
      fields.add(
          new Grid.GridColumn(
              show(field.header(), code),
              field.format(),
              field.texts(),
              field.numbers(),
              field.formulas()));
      if (toLabel && field.texts().stream().anyMatch(byName::containsKey)) {
        fields.add(
            new Grid.GridColumn(
                "Currency",
                null,
                field.texts().stream().map(name -> byName.getOrDefault(name, "")).toList(),
                new double[0]));
        toLabel = false;
      }
    }
    return new Grid(show(grid.title(), code), fields, grid.size());
  }

  Chart chart(Chart chart, String about) {
    // As Chart.of puts it.
    String code = code(byName.containsKey(about) ? about : chart.title().split("\\. ", 2)[0]);
    return new Chart(
        chart.kind(),
        show(chart.title(), code),
        show(chart.xLabel(), code),
        show(chart.yLabel(), code),
        chart.categories(),
        chart.traces().stream()
            .map(
                trace ->
                    new Chart.Trace(show(trace.name(), code), trace.style(), trace.x(), trace.y()))
            .toList(),
        show(chart.valueLabel(), code),
        chart.base());
  }

  private String code(String name) {
    return byName.getOrDefault(name, ofAll);
  }

  private String show(String text, String code) {
    if (!text.contains(SIGN) || ofAll.equals("USD")) {
      return text;
    }
    String names =
        verbatim.stream()
            .sorted(Comparator.comparing(String::length).reversed())
            .map(name -> Pattern.quote(name) + "|")
            .collect(Collectors.joining());
    return Pattern.compile(names + "(\\$)(\\d?)")
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) == null
                        ? found.group()
                        : (code + " " + found.group(2)).strip()));
  }
}
