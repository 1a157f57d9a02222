package io.fairwatt.files.asset;

import io.fairwatt.files.table.Delivery;
import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.files.table.ReadOptions.DateOrder;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.time.DateColumn;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads dates that stand for months of delivery, or for their start and end. */
final class DeliveryDates {
  private final TableReader reader;
  private final ForwardColumns columns;
  private final DateColumn order;
  private final List<ParsedTime> starts = new ArrayList<>();
  private final List<ParsedTime> ends = new ArrayList<>();
  private @Nullable Boolean dayFirst;
  private boolean anyEndsAtItsStart;

  DeliveryDates(TableReader reader, ForwardColumns columns) {
    this.reader = reader;
    this.columns = columns;
    order = new DateColumn(reader, columns.month(), DateOrder.AUTO);
  }

  void observe(TableRow row) {
    Optional<ParsedTime> start = date(row, columns.month());
    Optional<ParsedTime> end = date(row, columns.end());
    start.ifPresent(starts::add);
    end.ifPresent(ends::add);
    Stream.concat(start.stream(), end.stream())
        .forEach(stamp -> order.observe(stamp, row.number()));
    anyEndsAtItsStart |= start.isPresent() && start.equals(end);
  }

  /**
   * A row's delivery, or empty for days and weeks that do not run to their month's end. Call it
   * after every row has been observed.
   */
  Optional<Delivery> of(TableRow row) {
    Optional<Delivery> label = Delivery.parse(row.text(columns.month()));
    Optional<LocalDate> start = date(row, columns.month()).map(stamp -> stamp.date(dayFirst()));
    if (columns.end() < 0) {
      // An exchange lists a quarter or a year under its first day, and its code tells the length.
      int months = LoadBlock.months(row.text(columns.block()));
      return label
          .or(() -> start.map(date -> month(row, date)))
          .map(named -> named.months() < months ? new Delivery(named.first(), months) : named);
    }
    LocalDate from = start.orElseGet(() -> label.orElseThrow().first().atDay(1));
    LocalDate to =
        date(row, columns.end())
            .map(stamp -> lastDay(row, from, stamp.date(dayFirst())))
            .or(() -> Delivery.parse(row.text(columns.end())).map(end -> end.last().atEndOfMonth()))
            .orElseThrow(() -> reader.isNot(row, columns.end(), "a date or a month"));
    if (to.isBefore(from)) {
      throw reader.fault(row, columns.end(), "the delivery ends before it starts");
    }
    if (to.equals(YearMonth.from(from).atEndOfMonth())) {
      return Optional.of(new Delivery(from, 1));
    }
    return Delivery.between(YearMonth.from(from), YearMonth.from(to))
        .filter(whole -> from.getDayOfMonth() == 1 && to.equals(whole.last().atEndOfMonth()));
  }

  /**
   * The last day of delivery. An end date on the 1st is exclusive, unless this table's dates stand
   * for whole months.
   */
  private LocalDate lastDay(TableRow row, LocalDate from, LocalDate end) {
    if (end.getDayOfMonth() != 1 || (anyEndsAtItsStart && !allOnTheFirst())) {
      return end;
    }
    if (anyEndsAtItsStart) {
      return YearMonth.from(end).atEndOfMonth();
    }
    if (from.getMonthValue() % 3 == 1
        && ends.stream().allMatch(other -> other.date(dayFirst()).getMonthValue() % 3 == 0)) {
      throw reader.fault(
          row,
          columns.end(),
          "this may be the last month of delivery, or the first after it. Give the last day");
    }
    return end.minusDays(1);
  }

  private boolean allOnTheFirst() {
    return ends.stream().allMatch(end -> end.date(dayFirst()).getDayOfMonth() == 1);
  }

  private Optional<ParsedTime> date(TableRow row, int column) {
    return Delivery.parse(row.text(column)).isPresent()
        ? Optional.empty()
        : reader.parseTime(row, column);
  }

  /**
   * Whether dates have the day first. They stand for months here, so the number that is always 1 is
   * the day.
   */
  private boolean dayFirst() {
    if (dayFirst == null) {
      boolean firstIsOne =
          starts.stream().allMatch(stamp -> stamp.ambiguous() && stamp.month() == 1);
      boolean secondIsOne =
          starts.stream().allMatch(stamp -> stamp.ambiguous() && stamp.day() == 1);
      boolean isClear =
          firstIsOne != secondIsOne
              && Stream.concat(starts.stream(), ends.stream())
                  .allMatch(stamp -> stamp.isValid(firstIsOne));
      dayFirst = isClear ? firstIsOne : order.dayFirst();
    }
    return dayFirst;
  }

  private Delivery month(TableRow row, LocalDate date) {
    int day = date.getDayOfMonth();
    if (day != 1 && day != 15 && day != date.lengthOfMonth()) {
      throw reader.fault(
          row,
          columns.month(),
          "%s is not the first, 15th or last day of a month. A spreadsheet may have taken a month such as Jan-%d for a day: write it as 20%02d-%02d",
          date,
          day,
          day,
          date.getMonthValue());
    }
    return new Delivery(YearMonth.from(date), 1);
  }
}
