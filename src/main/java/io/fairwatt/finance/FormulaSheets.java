package io.fairwatt.finance;

import io.fairwatt.model.risk.Vectors;
import io.fairwatt.report.parts.Currency;
import io.fairwatt.report.parts.Format;
import io.fairwatt.report.parts.Grid;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellReference;

/**
 * A sheet of assumptions, and one of yearly formulas that name what they use. {@code [Name]} is an
 * assumption, and {@code {Name}} a column in the same row. After a column's name, {@code <} is the
 * row before, {@code >} the row after, {@code :} all rows, and {@code +} those from year 1.
 */
final class FormulaSheets {
  static final String ASSUMPTIONS = "Assumptions";
  static final String MODEL = "Model";
  private static final Pattern NAME = Pattern.compile("\\[([^]]+)]|\\{([^}<>:+]+)([<>:+]?)}");

  private record Column(String name, Format format, String formula, double[] given) {}

  private final Map<String, Double> assumptions = new LinkedHashMap<>();
  private final List<Column> columns = new ArrayList<>();
  private final List<FinanceYearRow> years;

  FormulaSheets(List<FinanceYearRow> years) {
    this.years = years;
  }

  void assume(String name, double value) {
    assumptions.put(name, value);
  }

  void given(String name, Format format, ToDoubleFunction<FinanceYearRow> value) {
    columns.add(new Column(name, format, "", years.stream().mapToDouble(value).toArray()));
  }

  void formula(String name, Format format, String formula) {
    columns.add(new Column(name, format, formula, Vectors.filled(years.size(), Double.NaN)));
  }

  Grid assumptions(Currency currency) {
    return Grid.of(
            "What the sheet Model reads. Amounts are in " + currency + ", and rates are fractions",
            List.copyOf(assumptions.entrySet()))
        .text("Assumption", Map.Entry::getKey)
        .number("Value", Format.EXACT, Map.Entry::getValue)
        .build();
  }

  Grid model(String title) {
    return new Grid(
        title,
        columns.stream()
            .map(
                column ->
                    new Grid.GridColumn(
                        column.name,
                        column.format,
                        List.of(),
                        column.given,
                        column.formula.isEmpty()
                            ? List.of()
                            : IntStream.range(0, years.size())
                                .mapToObj(row -> resolve(column.formula, row + 2, ""))
                                .toList()))
            .toList(),
        years.size());
  }

  /** A formula over whole columns, for another sheet. */
  String elsewhere(String formula) {
    return resolve(formula, 2, MODEL + "!");
  }

  private String resolve(String formula, int row, String sheet) {
    int last = years.size() + 1;
    return NAME.matcher(formula)
        .replaceAll(
            found -> {
              if (found.group(1) != null) {
                return ASSUMPTIONS
                    + "!\\$B\\$"
                    + (position(List.copyOf(assumptions.keySet()), found.group(1)) + 2);
              }
              String column =
                  CellReference.convertNumToColString(
                      position(columns.stream().map(Column::name).toList(), found.group(2)));
              // SUM counts text and empty cells as zero, so the first and last years can refer to
              // the rows beyond them.
              return switch (found.group(3)) {
                case "<" -> "SUM(" + column + (row - 1) + ")";
                case ">" -> "SUM(" + column + (row + 1) + ")";
                case ":" -> sheet + column + "2:" + column + last;
                case "+" -> sheet + column + (3 - years.get(0).year()) + ":" + column + last;
                default -> sheet + column + row;
              };
            });
  }

  private static int position(List<String> names, String name) {
    if (!names.contains(name)) {
      throw new IllegalArgumentException("No '" + name + "' among " + names);
    }
    return names.indexOf(name);
  }
}
