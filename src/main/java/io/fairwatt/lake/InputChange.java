package io.fairwatt.lake;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * What a load has found new or different in one input table. The load has compared its rows with
 * the lake's already, and {@link Lake#load} does not compare them again.
 */
public sealed interface InputChange {
  TableSchema<?> table();

  ChangedRows rows();

  /**
   * Adds rows, each in the place of a stored one with its key.
   *
   * @param removed rows whose keys leave the table
   * @param keysMayExist false where the table is known to hold none of the keys of {@code rows}, so
   *     that they can be appended
   */
  record Upsert(
      TableSchema<?> table, ChangedRows rows, List<? extends Record> removed, boolean keysMayExist)
      implements InputChange {}

  /**
   * Replaces the rows that meet an SQL condition.
   *
   * @param partitionColumns for a new table
   */
  record Replace(
      TableSchema<?> table, ChangedRows rows, String condition, List<String> partitionColumns)
      implements InputChange {}

  /** The new rows, on the driver or on the executors. */
  sealed interface ChangedRows {
    /** Whether the driver can hold them. */
    boolean areFew();

    List<? extends Record> list(TableSchema<?> table);

    Dataset<Row> frame(TableSchema<?> table, SparkSession spark);
  }

  /** Rows that the driver holds. */
  record OnDriver(List<? extends Record> rows) implements ChangedRows {
    @Override
    public boolean areFew() {
      return true;
    }

    @Override
    public List<? extends Record> list(TableSchema<?> table) {
      return rows;
    }

    @Override
    public Dataset<Row> frame(TableSchema<?> table, SparkSession spark) {
      return table.frame(spark, rows);
    }
  }

  /**
   * Rows with the table's columns. They may be evaluated twice, so persist what they are made from.
   *
   * @param values about how many values they hold in all, counting each element of an array
   */
  record OnExecutors(Dataset<Row> rows, long values) implements ChangedRows {
    private static final long FEW_VALUES = 2_000_000;

    @Override
    public boolean areFew() {
      return values <= FEW_VALUES;
    }

    @Override
    public List<? extends Record> list(TableSchema<?> table) {
      return table.collect(rows);
    }

    @Override
    public Dataset<Row> frame(TableSchema<?> table, SparkSession spark) {
      return rows;
    }
  }
}
