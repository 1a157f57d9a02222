package io.fairwatt.files.time;

import static java.util.stream.Collectors.joining;

import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Flags;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.HourLabel;
import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.files.table.ReadOptions.DateOrder;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.model.BadInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads each row's time from one column or several, in any kind of table. */
public final class TimeColumn {
  /** The part of a time that a column holds. */
  public enum TimeRole {
    /** A date, a whole timestamp, or the day beside a month. */
    DATE,
    MONTH,
    YEAR,
    HOUR,
    MINUTE,
    ZONE,
    /** The same time in another zone. */
    OTHER_ZONE,
    /** The number of an interval within its hour, or within its day where there is no hour. */
    INTERVAL,
    REPEATED_HOUR,
    END
  }

  private final Header header;
  private final TableReader reader;
  private final int[] columns = new int[TimeRole.values().length];
  private final DateColumn dates;
  private final ZoneClues zones;

  /** The columns of a table that has one for each hour. */
  private final int[] hourColumns;

  private final HourLabel[] acrossLabels;
  private Optional<ParsedTime> lastStamp = Optional.empty();
  private double lastMinutes;

  private TimeColumn(Header header, Map<TimeRole, Integer> parts, DateOrder usualOrder) {
    this.header = header;
    reader = header.reader();
    Arrays.setAll(columns, part -> parts.getOrDefault(TimeRole.values()[part], -1));
    dates = new DateColumn(reader, column(TimeRole.DATE), usualOrder);
    zones = new ZoneClues(header, List.of(column(TimeRole.HOUR), column(TimeRole.DATE)));
    hourColumns = has(TimeRole.HOUR) ? new int[0] : findHourColumns(header);
    acrossLabels =
        Arrays.stream(hourColumns)
            .mapToObj(column -> HourLabel.parse(header.row().cell(column)).orElseThrow())
            .toArray(HourLabel[]::new);
  }

  public static boolean fits(Map<Field, List<Integer>> found) {
    return Stream.of(Field.DATE, Field.TIMESTAMP, Field.HOUR).anyMatch(found::containsKey);
  }

  /**
   * Finds the time among a header's fields.
   *
   * @param userHeaders the fields whose header the user or a layout has named
   * @param usualOrder of dates, unless the settings give one
   */
  public static TimeColumn of(Header header, Map<Field, String> userHeaders, DateOrder usualOrder) {
    Map<Field, List<Integer>> found = header.fields(userHeaders);
    boolean undated = !fits(found) && findHourColumns(header).length > 0;
    TimeColumn time =
        new TimeColumn(
            header,
            undated
                ? Map.of()
                : new TimeColumnFinder(header, found)
                    .choose(userHeaders.containsKey(Field.TIMESTAMP)),
            usualOrder);
    if (undated) {
      time.dateFromTitle();
    }
    return time;
  }

  /** -1 for a part that the table lacks. */
  public int column(TimeRole part) {
    return columns[part.ordinal()];
  }

  public boolean has(TimeRole part) {
    return column(part) >= 0;
  }

  /** Every column that holds part of the time. */
  public int[] columns() {
    return Arrays.stream(columns).filter(column -> column >= 0).toArray();
  }

  /** The columns of a table that has one for each hour; empty where a row has one time. */
  public int[] hourColumns() {
    return hourColumns;
  }

  /** Whether the dates so far leave no doubt about their order. */
  public boolean isSettled() {
    return dates.isSettled();
  }

  /** Whether a row has a date of its own. */
  public boolean isIn(TableRow row) {
    return reader.parseTime(row, column(TimeRole.DATE)).isPresent() || written(row).isPresent();
  }

  /** Records a row without a time, which may be a footnote that names the zone. */
  public void observeFootnote(TableRow row) {
    zones.footnote(row);
  }

  /** Whether the table has months and days, but no year. */
  public boolean lacksYear() {
    return has(TimeRole.MONTH) && !has(TimeRole.YEAR);
  }

  /** A row's time, or null if it has none. Where each hour has a column, the time of the nth. */
  public @Nullable TimeLabel read(TableRow row, int nth) {
    Optional<TimeCells.Written> written = written(row);
    Optional<ParsedTime> stamp =
        has(TimeRole.DATE) ? written.map(TimeCells.Written::stamp) : lastStamp;
    HourLabel hour =
        hourColumns.length > 0
            ? acrossLabels[nth]
            : HourLabel.parse(row.cell(column(TimeRole.HOUR))).orElse(null);
    if (row.cell(column(TimeRole.DATE)) == null && hour != null && hour.minutes() >= lastMinutes) {
      // Merged cells give the date once a day.
      stamp = lastStamp;
    }
    if (stamp.isEmpty() || (has(TimeRole.HOUR) && hour == null)) {
      observeFootnote(row);
      return null;
    }
    lastStamp = stamp;
    lastMinutes = hour == null ? Math.max(0, stamp.get().minute()) : hour.minutes();
    dates.observe(stamp.get(), row.number());
    return new TimeLabel(
        row.number(),
        zoned(row, stamp.get()),
        (float) lastMinutes + minute(row),
        marks(row, hour)
            | (written.filter(TimeCells.Written::repeated).isPresent() ? TimeLabel.REPEATED : 0),
        has(TimeRole.INTERVAL)
            ? reader.whole(row, column(TimeRole.INTERVAL), 1, countsPeriods() ? 300 : 12)
            : 0,
        written.map(TimeCells.Written::end).orElseGet(() -> end(row)));
  }

  /** The error for a row that has values, and no time. */
  public BadInputException unreadable(TableRow row) {
    return has(TimeRole.HOUR) && isIn(row)
        ? reader.isNot(row, column(TimeRole.HOUR), "an hour")
        : reader.isNot(row, column(TimeRole.DATE), "a date");
  }

  Header header() {
    return header;
  }

  boolean dayFirst() {
    return dates.dayFirst();
  }

  boolean countsPeriods() {
    return has(TimeRole.INTERVAL) && !has(TimeRole.HOUR);
  }

  /** Whether the time of day stands apart from the date. */
  boolean hasHours() {
    return has(TimeRole.HOUR) || hourColumns.length > 0;
  }

  /** Whether a word in the header of the time of day matches a pattern. */
  boolean says(String pattern) {
    return header.says(hourColumns.length > 0 ? hourColumns[0] : main(), pattern);
  }

  /** Whether the header, as "Valid To" does, or a note above it says that times end intervals. */
  boolean isDescribedAsEnding() {
    return Headers.spaced(Headers.outsideBrackets(header.text(main())))
            .matches("(?!.*\\bfrom\\b)(.* )?(to|until)")
        || header.above().stream()
            .map(note -> Headers.spaced(note.line()))
            // "Hour ending 7-22" defines the peak, and says nothing of this table's times.
            .anyMatch(
                note ->
                    note.matches("(?!.*(begin|start)).*\\b(hour|interval) ending\\b(?! *\\d).*"));
  }

  ZoneClues zones() {
    return zones;
  }

  /** Whether neither the settings nor the layout give the order of dates. */
  boolean isDateOrderAuto() {
    return dates.isAuto();
  }

  /** The headers of the columns that take part. */
  String describe() {
    return Arrays.stream(columns())
            .mapToObj(column -> "'" + header.text(column) + "'")
            .collect(joining(", "))
        + (hourColumns.length > 0 ? " and the hours across" : "");
  }

  private Optional<TimeCells.Written> written(TableRow row) {
    return has(TimeRole.MONTH)
        ? TimeCells.of(
            reader, row, column(TimeRole.YEAR), column(TimeRole.MONTH), column(TimeRole.DATE))
        : TimeCells.of(reader, row, column(TimeRole.DATE));
  }

  private ParsedTime zoned(TableRow row, ParsedTime stamp) {
    return !has(TimeRole.ZONE)
            || stamp.hasOffset()
            || ZoneClues.of(header, column(TimeRole.DATE)).isPresent()
        ? stamp
        : stamp.at(stamp.minute(), zones.offsetIn(row, column(TimeRole.ZONE)), stamp.shortMillis());
  }

  private int minute(TableRow row) {
    int minute = has(TimeRole.MINUTE) ? reader.whole(row, column(TimeRole.MINUTE), 0, 59) : 0;
    if (minute > 0 && says(TimeColumnFinder.ENDS)) {
      throw reader.fault(
          row,
          column(TimeRole.MINUTE),
          "minutes beside an hour ending may lie before or after it. Give one timestamp");
    }
    return minute;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  BadInputException fault(TimeLabel label, String format, Object... arguments) {
    return reader.fault(label.rowNumber(), main(), format, arguments);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  BadInputException dateFault(TimeLabel label, String format, Object... arguments) {
    return reader.fault(label.rowNumber(), column(TimeRole.DATE), format, arguments);
  }

  private int main() {
    return column(has(TimeRole.HOUR) ? TimeRole.HOUR : TimeRole.DATE);
  }

  /** The columns that are headed by the hours of a day, if the table has that shape. */
  public static int[] findHourColumns(Header header) {
    int[] hours =
        IntStream.range(0, header.width())
            .filter(column -> HourLabel.parse(header.row().cell(column)).isPresent())
            .toArray();
    return hours.length < 12 ? new int[0] : hours;
  }

  private void dateFromTitle() {
    header.above().forEach(row -> lastStamp = reader.parseTime(row, 0).or(() -> lastStamp));
    if (lastStamp.isEmpty()) {
      throw reader.fault(
          header.row(), "the day must stand in a column, or in a line above the header");
    }
  }

  private int marks(TableRow row, @Nullable HourLabel hour) {
    int flag = column(TimeRole.REPEATED_HOUR);
    boolean repeated =
        !reader.isMissing(row, flag)
            && Flags.yes(row.text(flag)).orElseThrow(() -> reader.isNot(row, flag, "Y or N"));
    return (repeated || (hour != null && hour.repeated()) ? TimeLabel.REPEATED : 0)
        | (hour != null && hour.bare() && !has(TimeRole.MINUTE) ? TimeLabel.BARE : 0)
        | (hour != null && hour.ending() ? TimeLabel.ENDING : 0);
  }

  private @Nullable ParsedTime end(TableRow row) {
    int end = column(TimeRole.END);
    return end < 0
        ? null
        : reader.parseTime(row, end).orElseThrow(() -> reader.isNot(row, end, "a time"));
  }
}
