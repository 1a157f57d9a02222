package io.fairwatt.files.asset;

import io.fairwatt.files.table.Delivery;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.model.BadInputException;
import java.util.List;
import java.util.Set;

/** Finds the date of a curve among its columns, so that a column of dates is never passed over. */
final class CurveDates {
  /** Dates that belong to a contract, and so are not the day of its quote. */
  private static final String OF_A_CONTRACT =
      "(expir|maturity|delivery|contract|instrument|start|begin|end|first|final|payment|year|month)\\w*";

  private CurveDates() {}

  /** The column headed as a bare date or timestamp beside the delivery, or -1. */
  static int asOf(
      Header header, TableRow row, List<Integer> dated, int month, boolean deliveryIsClear) {
    TableReader reader = header.reader();
    return header.columns("date|timestamp|datetime").stream()
        .filter(
            column ->
                column != month
                    && dated.contains(column)
                    && deliveryIsClear
                    && !reader.parseTime(row, column).equals(reader.parseTime(row, month)))
        .findFirst()
        .orElse(-1);
  }

  /** Refuses an undated curve that has a column of dates which is not read. */
  static void requireNoneUnread(Header header, Set<Integer> read, TableRow row) {
    TableReader reader = header.reader();
    for (int column = 0; column < header.width(); column++) {
      boolean isDate =
          reader.parseTime(row, column).isPresent()
              && (!reader.isNumber(row, column)
                  || header.says(column, "date|day|time|timestamp|updated|published"));
      if (isDate
          && !read.contains(column)
          && !header.says(column, OF_A_CONTRACT)
          && !Headers.key(header.text(column)).startsWith("lasttrading")
          && Delivery.parse(row.text(column)).isEmpty()) {
        throw reader
            .fault(
                row,
                column,
                "the curve has no date, and this column of dates is not read. Name it if it is the day of the quotes, or else give that day")
            .advising(
                List.of(
                    BadInputException.setting("ingest.columns.as-of", header.text(column)),
                    "ingest.as-of = <date>"));
      }
    }
  }
}
