package io.fairwatt.lake;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Rows on the driver that are to be appended to a table.
 *
 * @param runId for a result table, whose first column it is
 * @param partitionColumns the table's, which must be text or dates
 */
record NewRows(
    TableSchema<?> schema,
    List<? extends Record> rows,
    Optional<String> runId,
    List<String> partitionColumns) {

  static NewRows of(TableSchema<?> schema, List<? extends Record> rows, Optional<String> runId) {
    return new NewRows(schema, rows, runId, runId.isPresent() ? List.of(Lake.RUN_ID) : List.of());
  }

  /** A row's stored value in a partition column. */
  @Nullable Object partitionValue(Record row, String column) {
    int index = schema.columns().indexOf(column);
    return index < 0 ? runId.orElseThrow() : schema.value(row, index);
  }
}
