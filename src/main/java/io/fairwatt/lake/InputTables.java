package io.fairwatt.lake;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Commits a load's changes to the input tables, and keeps their old versions for replays. */
record InputTables(Lake lake, TableStore store) {
  /**
   * Keeps two years of runs replayable. A log's entries age from their commit, not from the last
   * run that read them, so the log of a table that seldom changes must not expire at all.
   */
  private static final Map<String, String> RETENTION =
      Map.of(
          "delta.deletedFileRetentionDuration", "interval 731 days",
          "delta.logRetentionDuration", "interval 731 days",
          "delta.enableExpiredLogCleanup", "false");

  private static final String REMOVED = "_removed";

  void apply(InputChange change) {

    String table = change.table().name();
    boolean exists = lake.has(table);
    if (exists) {
      retain(table);
    }
    if (change instanceof InputChange.Replace replace) {
      if (exists) {
        // A conflict is not retried, because that would overwrite the other writer's rows unread.
        lake.commitOnce(() -> store.replace(frame(change), table, replace.condition()));
      } else {
        append(change, replace.partitionColumns(), RETENTION);
      }
    } else if (change instanceof InputChange.Upsert upsert) {
      if (!exists) {
        Map<String, String> properties = new HashMap<>(RETENTION);
        // Statistics on the values would cost a fifth of the write, and skip no files.
        properties.put(
            "delta.dataSkippingNumIndexedCols", String.valueOf(change.table().key().size() + 1));
        append(change, List.of(), properties);
      } else if (upsert.keysMayExist() || !upsert.removed().isEmpty()) {
        merge(upsert);
      } else {
        append(change, List.of(), Map.of());
      }
    }
  }

  /** Gives a table of an earlier release the retention of a new one. The user's own stays. */
  void retain(String table) {
    Map<String, String> own =
        lake.snapshot(table)
            .map(TableSnapshot::properties)
            .orElseGet(
                () -> store.delta(table).detail().select("properties").first().getJavaMap(0));
    String missing =
        RETENTION.entrySet().stream()
            .filter(property -> !own.containsKey(property.getKey()))
            .map(property -> "'" + property.getKey() + "' = '" + property.getValue() + "'")
            .collect(joining(", "));
    if (!missing.isEmpty()) {
      lake.commit(
          () ->
              lake.spark()
                  .sql(
                      "ALTER TABLE "
                          + store.sqlName(table)
                          + " SET TBLPROPERTIES ("
                          + missing
                          + ")"));
    }
  }

  /** With properties it creates the table, and without them it adds to one that exists. */
  private void append(
      InputChange change, List<String> partitionColumns, Map<String, String> properties) {
    TableSchema<?> schema = change.table();
    if (change.rows().areFew()
        && lake.tryCommit(
            () ->
                store.tryAppend(
                    new NewRows(
                        schema, change.rows().list(schema), Optional.empty(), partitionColumns),
                    properties))) {
      return;
    }
    lake.commit(
        () ->
            store.save(
                lake.writer(schema.name(), frame(change), partitionColumns.toArray(String[]::new))
                    .options(properties)
                    .mode(properties.isEmpty() ? "append" : "errorifexists"),
                schema.name()));
  }

  private void merge(InputChange.Upsert change) {
    TableSchema<?> schema = change.table();
    Dataset<Row> rows = frame(change);
    if (!lake.columns(schema.name()).containsAll(schema.columns())) {
      // A merge would not add the columns that an earlier release did not write.
      lake.append(schema.name(), rows.limit(0));
    }
    Dataset<Row> kept = rows.withColumn(REMOVED, lit(false));
    Dataset<Row> source =
        change.removed().isEmpty()
            ? kept
            : kept.unionByName(
                schema.frame(lake.spark(), change.removed()).withColumn(REMOVED, lit(true)));

    Map<String, Column> values =
        schema.columns().stream().collect(toMap(name -> name, name -> col("loaded." + name)));
    lake.commit(
        () ->
            store
                .delta(schema.name())
                .as("stored")
                .merge(source.as("loaded"), sameKey(schema))
                .whenMatched(col(REMOVED))
                .delete()
                .whenMatched()
                .update(values)
                .whenNotMatched(not(col(REMOVED)))
                .insert(values)
                .execute());
  }

  private Dataset<Row> frame(InputChange change) {
    return change.rows().frame(change.table(), lake.spark());
  }

  /** Matches the rows of two frames that are named {@code stored} and {@code loaded}. */
  static Column sameKey(TableSchema<?> schema) {
    return schema.key().stream()
        .map(name -> col("stored." + name).eqNullSafe(col("loaded." + name)))
        .reduce(Column::and)
        .orElseThrow();
  }
}
