package io.fairwatt.engine;

import io.fairwatt.lake.InputChange;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.BalanceRow;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HubBalanceRow;
import io.fairwatt.lake.asset.HubForwardRow;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * The two tables that hold the assets' curves, or the hubs'. The balances of months have a table of
 * their own, because earlier releases would take them for whole months.
 *
 * @param balanceRow wraps a row of the first table as one of the second, which has the same columns
 */
public record CurveTables<R extends Record>(
    Class<R> months,
    Class<? extends Record> balances,
    Function<R, Record> balanceRow,
    Function<R, LocalDate> firstDay) {
  public static final CurveTables<ForwardRow> OF_ASSETS =
      new CurveTables<>(ForwardRow.class, BalanceRow.class, BalanceRow::new, ForwardRow::firstDay);
  public static final CurveTables<HubForwardRow> OF_HUBS =
      new CurveTables<>(
          HubForwardRow.class, HubBalanceRow.class, HubBalanceRow::new, HubForwardRow::firstDay);

  public List<Class<? extends Record>> both() {
    return List.of(months, balances);
  }

  public boolean areIn(Run run) {
    return run.has(months) || run.has(balances);
  }

  /** The rows of both tables. */
  public Dataset<Row> read(Run run) {
    return run.has(balances) ? run.read(months).unionByName(run.read(balances)) : run.read(months);
  }

  /** The rows that belong in the table of whole months. */
  public List<R> wholeMonths(List<R> rows) {
    return rows.stream().filter(row -> !isBalance(row)).toList();
  }

  /** The change to the table of balances, if any of these rows belongs there. */
  public Optional<InputChange> balancesChange(List<R> changed, List<R> removed, boolean reprices) {
    List<Record> added = changed.stream().filter(this::isBalance).map(balanceRow).toList();
    List<Record> gone = removed.stream().filter(this::isBalance).map(balanceRow).toList();
    return added.isEmpty() && gone.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new InputChange.Upsert(
                TableSchema.of(balances), new InputChange.OnDriver(added), gone, reprices));
  }

  private boolean isBalance(R row) {
    return firstDay.apply(row).getDayOfMonth() > 1;
  }
}
