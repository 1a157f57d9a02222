package io.fairwatt.files.time;

import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.files.table.ReadOptions.DateOrder;
import io.fairwatt.files.table.TableReader;

/** Tells from a whole column whether its dates have the day or the month first. */
public final class DateColumn {
  private final TableReader reader;
  private final int column;
  private final DateOrder order;
  private int onlyDayFirstRow;
  private int onlyMonthFirstRow;
  private int ambiguousRow;

  /** The usual order is that of the table's layout. An order in the settings overrides it. */
  public DateColumn(TableReader reader, int column, DateOrder usual) {
    this.reader = reader;
    this.column = column;
    order = reader.options().dateOrder() == DateOrder.AUTO ? usual : reader.options().dateOrder();
  }

  boolean isAuto() {
    return order == DateOrder.AUTO;
  }

  boolean isSettled() {
    return order == DateOrder.DAY_FIRST
        || order == DateOrder.MONTH_FIRST
        || onlyDayFirstRow + onlyMonthFirstRow > 0
        || ambiguousRow == 0;
  }

  public void observe(ParsedTime stamp, int rowNumber) {
    boolean dayFirst = stamp.isValid(true);
    boolean monthFirst = stamp.isValid(false);
    if (dayFirst && !monthFirst && onlyDayFirstRow == 0) {
      onlyDayFirstRow = rowNumber;
    }
    if (monthFirst && !dayFirst && onlyMonthFirstRow == 0) {
      onlyMonthFirstRow = rowNumber;
    }
    if (stamp.ambiguous() && stamp.month() != stamp.day() && ambiguousRow == 0) {
      ambiguousRow = rowNumber;
    }
  }

  /** The order of all the dates observed. Refuses a column that leaves it open, or mixes both. */
  public boolean dayFirst() {

    if (onlyDayFirstRow > 0 && onlyMonthFirstRow > 0) {
      throw reader.fault(
          onlyDayFirstRow,
          column,
          "this date has its day first, but the one in row %d has its month first",
          onlyMonthFirstRow);
    }
    int against =
        order == DateOrder.DAY_FIRST
            ? onlyMonthFirstRow
            : order == DateOrder.MONTH_FIRST ? onlyDayFirstRow : 0;
    if (against > 0) {
      throw reader
          .fault(
              against,
              column,
              "this date does not have its %s first (ingest.date-order)",
              order == DateOrder.DAY_FIRST ? "day" : "month")
          .advising(
              "ingest.date-order", order == DateOrder.DAY_FIRST ? "month-first" : "day-first");
    }
    if (!isSettled()) {
      throw reader
          .fault(
              ambiguousRow,
              column,
              "no date in the column shows whether the day or the month comes first. Set ingest.date-order to day-first, month-first or year-first")
          .advising("ingest.date-order", "day-first", "month-first");
    }
    return order == DateOrder.DAY_FIRST || onlyDayFirstRow > 0;
  }
}
