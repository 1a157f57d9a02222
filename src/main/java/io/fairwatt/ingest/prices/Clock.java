package io.fairwatt.ingest.prices;

import io.fairwatt.ingest.table.HourLabel;
import io.fairwatt.ingest.table.ReadOptions;
import io.fairwatt.ingest.table.Stamp;
import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** Turns a table's date and hour cells into instants. */
final class Clock {
  private final TableReader reader;
  private final boolean dayFirst;

  Clock(TableReader reader, boolean dayFirst) {
    this.reader = reader;
    this.dayFirst = dayFirst;
  }

  /** For an operator's file, which has the month first unless the user says otherwise. */
  static Clock american(TableReader reader) {
    return new Clock(reader, reader.options().dateOrder() == ReadOptions.DateOrder.DAY_FIRST);
  }

  /** Whether a row is a total or a footnote, and has no time. */
  boolean isAside(TableRow row, int column) {
    return reader.stamp(row, column).isEmpty() && reader.isAside(row);
  }

  Stamp stamp(TableRow row, int column) {
    Stamp stamp =
        reader
            .stamp(row, column)
            .orElseThrow(() -> reader.fault(row, column, "'%s' is not a date", row.text(column)));
    if (!stamp.isValid(dayFirst)) {
      throw reader.fault(
          row,
          column,
          "'%s' is not a date with the %s first. Set ingest.date-order",
          row.text(column),
          dayFirst ? "day" : "month");
    }
    return stamp;
  }

  LocalDate date(TableRow row, int column) {
    return stamp(row, column).date(dayFirst);
  }

  /** The clock time in a cell, whatever its offset. */
  LocalDateTime written(TableRow row, int column) {
    Stamp stamp = stamp(row, column);
    return stamp.date(dayFirst).atStartOfDay().plusMinutes(stamp.hasTime() ? stamp.minute() : 0);
  }

  /** The local start of an hour that is given by its date and its end, 1 to 24. */
  LocalDateTime startOfHourEnding(TableRow row, int dateColumn, int hourColumn) {
    Optional<HourLabel> label = HourLabel.parse(row.cell(hourColumn));
    double minutes = label.map(HourLabel::minutes).orElse(0.0);
    // A workbook stores 01:00 as a fraction of a day, and 24:00 as 1, which a bare hour 1 is too.
    if (label.filter(HourLabel::bare).isPresent() && minutes <= 60 && hasDayFractions(hourColumn)) {
      minutes = Math.rint(minutes * 24);
    }
    if (minutes < 60 || minutes > 1440 || minutes % 60 != 0) {
      throw reader.fault(
          row, hourColumn, "'%s' is not an hour ending from 1 to 24", row.text(hourColumn));
    }
    return date(row, dateColumn).atStartOfDay().plusMinutes((long) minutes - 60);
  }

  /** The minutes from 1970-01-01T00:00Z to a local time; {@code second} picks the later of two. */
  int epochMinute(TableRow row, LocalDateTime local, ZoneId zone, boolean second) {
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
    if (offsets.isEmpty()) {
      throw reader.fault(
          row, "%s does not exist in %s, where the clocks skip that hour", local, zone);
    }
    if (second && offsets.size() == 1) {
      throw reader.fault(
          row,
          "the hour from %s is flagged as repeated, but the clocks do not go back then",
          local);
    }
    return (int) (local.toEpochSecond(offsets.get(second ? 1 : 0)) / 60);
  }

  /** The same for a cell's time, in its own offset or else in the given zone. */
  int epochMinute(TableRow row, int column, ZoneId zone) {
    Stamp stamp = stamp(row, column);
    return stamp.hasOffset()
        ? epochMinute(row, written(row, column), ZoneOffset.UTC, false) - stamp.offsetMinutes()
        : epochMinute(row, written(row, column), zone, false);
  }

  private boolean hasDayFractions(int column) {
    return reader.head().stream()
        .anyMatch(row -> row.cell(column) instanceof Double hours && hours % 1 != 0);
  }
}
