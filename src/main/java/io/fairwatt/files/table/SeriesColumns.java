package io.fairwatt.files.table;

import io.fairwatt.model.BadInputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Watches the unread columns of names, one of which may tell a table's several series apart. */
public final class SeriesColumns {
  private static final int MOST_SERIES = 2000;

  /**
   * A column's different values.
   *
   * @param byRow for each row's number, the index of its value as a character
   */
  private record Watched(int column, Map<String, Integer> values, StringBuilder byRow) {}

  private final Header header;
  private final List<Watched> watched;

  public SeriesColumns(Header header, Set<Integer> read) {
    this.header = header;
    watched =
        IntStream.range(0, header.width())
            .filter(column -> !read.contains(column) && holdsNames(header, column))
            .mapToObj(column -> new Watched(column, new LinkedHashMap<>(), new StringBuilder()))
            .toList();
  }

  public void observe(TableRow row) {
    for (Watched each : watched) {
      if (each.values().size() < MOST_SERIES) {
        int index =
            each.values().computeIfAbsent(row.text(each.column()), unused -> each.values().size());
        each.byRow().setLength(row.number());
        each.byRow().append((char) index);
      }
    }
  }

  /**
   * Adds to the error for two rows of one time the column in which they differ, if there is one.
   */
  public BadInputException explain(BadInputException conflict, int first, int second) {
    return watched.stream()
        .filter(each -> differ(each, first, second))
        .findFirst()
        .map(
            each ->
                BadInputException.of(
                        "%s%n  The column '%s' tells several series apart. Pick the plant's rows.",
                        conflict.getMessage(), header.text(each.column()))
                    .advising(
                        RowPicker.advice(
                            header,
                            each.column(),
                            each.values().keySet().stream()
                                .filter(value -> !value.isEmpty())
                                .toList())))
        .orElse(conflict);
  }

  private static boolean differ(Watched column, int first, int second) {
    return Math.max(first, second) < column.byRow().length()
        && column.byRow().charAt(first) != column.byRow().charAt(second);
  }

  private static boolean holdsNames(Header header, int column) {
    TableReader reader = header.reader();
    return header.says(column, "id|no|number|channel|meter|register|turbine|inverter")
        || header
            .first(column)
            .filter(
                row ->
                    !reader.isNumber(row, column)
                        && reader.parseTime(row, column).isEmpty()
                        && HourLabel.parse(row.cell(column)).isEmpty())
            .isPresent();
  }
}
