package io.fairwatt.ingest.asset;

import static java.util.Comparator.comparingInt;

import io.fairwatt.ingest.table.Delivery;
import io.fairwatt.ingest.table.Headers;
import io.fairwatt.ingest.table.HourLabel;
import io.fairwatt.ingest.table.Stamp;
import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Settles what headers leave open, by the cells below them: "Time" may be an hour or a timestamp,
 * "Peak" a flag or a forward, and the forwards' month may have no header at all. In the result,
 * {@link Field#DATE} is the history's date or timestamp.
 */
final class ColumnChoice {
  private final TableReader reader;
  private final TableRow header;
  private final List<TableRow> sample;
  private final Map<Field, List<Integer>> found;
  private final Map<Field, String> mapped;
  private final Map<Field, Integer> chosen = new EnumMap<>(Field.class);

  ColumnChoice(
      TableReader reader,
      TableRow header,
      List<TableRow> sample,
      Map<Field, List<Integer>> found,
      Map<Field, String> mapped) {
    this.reader = reader;
    this.header = header;
    this.sample = sample;
    this.found = found;
    this.mapped = mapped;
  }

  Map<Field, Integer> choose(boolean history, boolean forwards) {
    for (int column : List.copyOf(all(Field.FORWARD_PEAK))) {
      if (history && (!forwards || all(Field.FORWARD_PEAK).size() > 1) && holdsFlags(column)) {
        move(column, Field.FORWARD_PEAK, Field.PERIOD);
      }
    }
    for (int column : List.copyOf(all(Field.HOUR))) {
      if (first(column).flatMap(row -> reader.stamp(row, column)).isPresent()) {
        move(column, Field.HOUR, Field.TIMESTAMP);
      }
    }
    for (int column : List.copyOf(all(Field.TIMESTAMP))) {
      if (first(column).flatMap(row -> HourLabel.parse(row.cell(column))).isPresent() && history) {
        move(column, Field.TIMESTAMP, Field.HOUR);
      }
    }
    if (history) {
      chooseTime();
    }
    for (Field field : Field.values()) {
      boolean forward = field.name().startsWith("FORWARD");
      if (!List.of(Field.DATE, Field.TIMESTAMP, Field.HOUR, Field.PERIOD).contains(field)
          && (forward ? forwards : true)) {
        chooseOnly(field);
      }
    }
    all(Field.PERIOD).stream()
        .filter(this::holdsFlags)
        .findFirst()
        .or(
            () ->
                all(Field.PERIOD).stream()
                    .filter(column -> history && !header.text(column).matches("(?i)period|block"))
                    .findFirst())
        .ifPresent(column -> chosen.put(Field.PERIOD, column));
    if (forwards && !chosen.containsKey(Field.FORWARD_MONTH)) {
      chooseForwardMonth(history);
    }
    if (history
        && !forwards
        && (!all(Field.FORWARD_OFFPEAK).isEmpty() || !all(Field.FORWARD_MONTH).isEmpty())) {
      throw reader.fault(header, "forwards need both a Peak and an Off Peak column");
    }
    return chosen;
  }

  /** A timestamp that names its instant beats a date and hour, which beat a local timestamp. */
  private void chooseTime() {
    List<Integer> stamps = all(Field.TIMESTAMP);
    Optional<Integer> absolute =
        stamps.stream()
            .filter(
                column ->
                    Headers.mentions(header.text(column), "utc")
                        || Headers.mentions(header.text(column), "gmt")
                        || first(column)
                            .flatMap(row -> reader.stamp(row, column))
                            .filter(Stamp::hasOffset)
                            .isPresent())
            .findFirst();
    boolean dateAndHour = !all(Field.DATE).isEmpty() && !all(Field.HOUR).isEmpty();
    if (!stamps.isEmpty()
        && (mapped.containsKey(Field.TIMESTAMP) || absolute.isPresent() || !dateAndHour)) {
      chosen.put(Field.DATE, absolute.orElse(stamps.get(0)));
      if (absolute.isEmpty() && !all(Field.HOUR).isEmpty() && !hasTimes(stamps.get(0))) {
        chosen.put(Field.HOUR, all(Field.HOUR).get(0));
      }
    } else if (!all(Field.DATE).isEmpty()) {
      int date = all(Field.DATE).stream().max(comparingInt(this::filled)).orElseThrow();
      chosen.put(Field.DATE, date);
      if (dateAndHour) {
        chosen.put(Field.HOUR, all(Field.HOUR).get(0));
      }
    } else {
      throw reader.fault(
          header, "the header has no date or timestamp column. Name yours in ingest.columns.date");
    }
  }

  private void chooseOnly(Field field) {
    List<Integer> columns = all(field);
    if (columns.size() > 1) {
      throw reader.fault(
          header,
          columns.get(1),
          "this column and '%s' both look like %s. Remove one, or name the right one in ingest.columns.%s",
          header.text(columns.get(0)),
          field.label(),
          field.label().replace('_', '-'));
    }
    columns.forEach(column -> chosen.put(field, column));
  }

  /** The nearest unused column of months, on the left if there is a choice. */
  private void chooseForwardMonth(boolean history) {
    int prices =
        chosen.getOrDefault(Field.FORWARD_PEAK, chosen.getOrDefault(Field.FORWARD_PRICE, 0));
    Optional<TableRow> quoted =
        sample.stream()
            .filter(row -> reader.isNumber(row, prices))
            .findFirst()
            .or(() -> first(prices));
    int width = Math.max(header.width(), quoted.map(TableRow::width).orElse(0));
    // Beside a history, a Month column may be the history's own.
    Optional<Integer> headed =
        IntStream.range(0, width)
            .boxed()
            .filter(column -> !history && Headers.key(header.text(column)).equals("month"))
            .findFirst();
    if (headed.isPresent() && quoted.filter(row -> isMonth(row, headed.get())).isPresent()) {
      chosen.put(Field.FORWARD_MONTH, headed.get());
      return;
    }
    Optional<Integer> month =
        IntStream.range(0, width)
            .boxed()
            .filter(column -> !chosen.containsValue(column))
            .filter(column -> quoted.filter(row -> isMonth(row, column)).isPresent())
            .min(
                comparingInt(
                        (Integer column) ->
                            Delivery.parse(quoted.orElseThrow().text(column))
                                    .filter(
                                        delivery ->
                                            reader.isNumber(quoted.orElseThrow(), column)
                                                && delivery.months() == 12)
                                    .isPresent()
                                ? 1
                                : 0)
                    .thenComparingInt(
                        column -> column < prices ? prices - column : width + column));
    if (month.isEmpty() && quoted.isPresent()) {
      throw reader.fault(
          quoted.get(), prices, "this forward has no month beside it, such as Jan-26 or 2026-01");
    }
    if (headed.isPresent()
        && month.isPresent()
        && !reader.isMissing(quoted.orElseThrow(), headed.get())
        && Headers.key(header.text(month.get())).equals("year")) {
      throw reader.fault(
          quoted.orElseThrow(),
          headed.get(),
          "a forward's month and year belong in one cell, such as Jan-26 or 2026-01");
    }
    month.ifPresent(column -> chosen.put(Field.FORWARD_MONTH, column));
    if (month.isEmpty() && !history) {
      throw reader.fault(header, "there are no forwards below this header");
    }
  }

  private boolean isMonth(TableRow row, int column) {
    return Delivery.parse(row.text(column)).isPresent() || reader.stamp(row, column).isPresent();
  }

  private boolean holdsFlags(int column) {
    return first(column).isPresent()
        && sample.stream()
            .filter(row -> !reader.isMissing(row, column))
            .limit(24)
            .allMatch(row -> Flags.peak(row.text(column)).isPresent());
  }

  private boolean hasTimes(int column) {
    return sample.stream()
        .anyMatch(row -> reader.stamp(row, column).filter(stamp -> stamp.minute() > 0).isPresent());
  }

  private int filled(int column) {
    return (int) sample.stream().filter(row -> row.cell(column) != null).count();
  }

  private Optional<TableRow> first(int column) {
    return sample.stream().filter(row -> !reader.isMissing(row, column)).findFirst();
  }

  private List<Integer> all(Field field) {
    return found.computeIfAbsent(field, unused -> new ArrayList<>());
  }

  private void move(int column, Field from, Field to) {
    all(from).remove(Integer.valueOf(column));
    all(to).add(column);
  }
}
