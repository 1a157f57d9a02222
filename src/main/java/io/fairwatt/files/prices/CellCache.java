package io.fairwatt.files.prices;

import io.fairwatt.files.table.TableRow;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Caches a function of a few of a row's cells, since many rows repeat them. */
final class CellCache<T> {
  private final int[] columns;
  private final Function<TableRow, T> compute;
  private final Map<List<@Nullable Object>, T> known = new HashMap<>();
  private TableRow lastRow = new TableRow(0, new Object[0]);
  private @Nullable T last;

  CellCache(int[] columns, Function<TableRow, T> compute) {
    this.columns = columns;
    this.compute = compute;
  }

  T of(TableRow row) {
    boolean same = true;
    for (int column : columns) {
      same = same && Objects.equals(row.cell(column), lastRow.cell(column));
    }
    if (last == null || !same) {
      @Nullable Object[] cells = new Object[columns.length];
      Arrays.setAll(cells, i -> row.cell(columns[i]));
      lastRow = row;
      last = known.computeIfAbsent(Arrays.asList(cells), unused -> compute.apply(row));
    }
    return last;
  }
}
