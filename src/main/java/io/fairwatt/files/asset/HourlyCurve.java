package io.fairwatt.files.asset;

import static java.util.stream.Collectors.groupingBy;

import io.fairwatt.files.prices.NodeDay;
import io.fairwatt.files.prices.PriceOptions;
import io.fairwatt.files.prices.PriceTable;
import io.fairwatt.files.table.Delivery;
import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.HourLabel;
import io.fairwatt.files.table.ParsedTime;
import io.fairwatt.files.table.ReadOptions;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.time.Clock;
import io.fairwatt.files.time.DateColumn;
import io.fairwatt.files.time.TimeColumn;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.PriceKind;
import io.fairwatt.model.market.Quantity;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a forward curve by the hour, as the peak and off-peak means of its whole months. */
final class HourlyCurve {
  private static final int HOURS_SEEN = 12;

  private HourlyCurve() {}

  /** The table's forwards, or nothing if it is not a row or a column for each hour. */
  static Optional<ParsedTable> parse(TableReader reader, AssetSpec asset, AssetOptions options) {
    Header header = Header.find(reader, HourlyCurve::fits).orElse(null);
    if (header == null) {
      return Optional.empty();
    }
    Market market =
        options
            .markets()
            .find(asset.market())
            .orElseThrow(
                () ->
                    reader.fault(
                        header.row(),
                        "a curve by the hour needs its asset's market, under 'assets'"));
    Set<Warning> warnings = new LinkedHashSet<>();
    Consumer<Warning> warn = reader.table().asSubjectOf(warnings::add);
    LocalDate asOf = asOf(header).or(() -> Optional.ofNullable(options.asOf())).orElse(null);
    List<ParsedTable.ParsedQuote> quotes = new ArrayList<>();
    months(reader, market, options, warn)
        .forEach(
            (month, hours) -> {
              // A day's 24 columns have no place for autumn's repeated hour.
              int spare = hoursIn(market, month) > 24 * month.lengthOfMonth() ? 1 : 0;
              if (hours.size() + spare < hoursIn(market, month)) {
                warn.accept(Warning.of("%s lacks some of its hours, and is left out.", month));
                return;
              }
              hours.entrySet().stream()
                  .collect(
                      groupingBy(
                          hour -> block(market, hour.getKey()),
                          TreeMap::new,
                          Collectors.averagingDouble(Map.Entry::getValue)))
                  .forEach(
                      (block, price) ->
                          quotes.add(
                              new ParsedTable.ParsedQuote(
                                  new Delivery(month, 1),
                                  block,
                                  price,
                                  asOf,
                                  header.row().number())));
            });
    if (quotes.isEmpty()) {
      throw reader.fault(header.row(), "this curve by the hour has no whole month");
    }
    warn.accept(
        Warning.of(
            "the curve by the hour is read as each month's peak and off-peak mean, and its shape within the month is not used."));
    return Optional.of(
        new ParsedTable(
            new ParsedTable.Metadata(
                reader.table(),
                asset,
                0,
                null,
                null,
                quotes.size(),
                Map.of(),
                List.copyOf(warnings),
                ""),
            null,
            quotes,
            new double[0]));
  }

  /**
   * A history has such times too, but also generation or hub prices, and quotes have a delivery.
   */
  private static boolean fits(Header header) {
    if (header.sample().isEmpty()
        || header.row().filled() < 2
        || MissingColumns.isDated(header.reader(), header.row())) {
      return false;
    }
    Map<Field, List<Integer>> found = header.fields(Map.of());
    if (Stream.concat(
                Arrays.stream(Quantity.values()).map(Field::of),
                Stream.of(Field.FORWARD_MONTH, Field.FORWARD_OFFPEAK))
            .anyMatch(found::containsKey)
        || header.sample().get(0).texts().stream()
            .anyMatch(text -> text.matches(".*\\p{L}.*") && Delivery.parse(text).isPresent())) {
      return false;
    }
    return (TimeColumn.findHourColumns(header).length >= 24
            && header.reader().parseTime(header.sample().get(0), 0).isPresent())
        || Stream.of(Field.HOUR, Field.TIMESTAMP, Field.DATE)
            .flatMap(field -> found.getOrDefault(field, List.of()).stream())
            .anyMatch(column -> wholeHours(header, column) >= HOURS_SEEN);
  }

  /** How many different whole hours of the day a column has. */
  private static long wholeHours(Header header, int column) {
    return header.sample().stream()
        .flatMap(
            row ->
                header
                    .reader()
                    .parseTime(row, column)
                    .map(ParsedTime::minute)
                    .or(() -> HourLabel.parse(row.cell(column)).map(hour -> (int) hour.minutes()))
                    .stream())
        .filter(minute -> minute % 60 == 0)
        .distinct()
        .count();
  }

  private static Optional<LocalDate> asOf(Header header) {
    int column =
        header.column(
            "as of|as of date|curve date|quote date|trade date|trading date|valuation date");
    DateColumn order = new DateColumn(header.reader(), column, ReadOptions.DateOrder.AUTO);
    Optional<ParsedTime> stamp =
        header.first(column).flatMap(row -> header.reader().parseTime(row, column));
    stamp.ifPresent(date -> order.observe(date, header.row().number()));
    return stamp
        .map(date -> date.date(order.dayFirst()))
        .or(() -> new HeaderLabels(header, false).asOf());
  }

  /** Each month's prices by epoch hour. */
  private static Map<YearMonth, Map<Integer, Double>> months(
      TableReader reader, Market market, AssetOptions options, Consumer<Warning> warn) {
    Clock given = options.clock();
    Clock clock =
        new Clock(
            null,
            given.given(),
            given.convention(),
            60,
            new Clock.Source(given.source().zoneSetting(), "prices.interval-minutes", true));
    PriceTable table =
        new PriceTable(
            reader, new PriceOptions(options.markets(), market, PriceKind.DA, clock, List.of()));
    Map<YearMonth, Map<Integer, Double>> months = new TreeMap<>();
    Set<String> series = new TreeSet<>();
    for (List<NodeDay> batch = table.next(); !batch.isEmpty(); batch = table.next()) {
      for (NodeDay day : batch) {
        if (series.add(day.node()) && series.size() > 1) {
          throw BadInputException.of(
              "%s has hourly curves for %s. Keep one in a table.",
              reader.table(), String.join(" and ", series));
        }
        day.warnings().forEach(warn);
        double[] hours = day.prices().hourly();
        IntStream.range(0, hours.length)
            .filter(hour -> !Double.isNaN(hours[hour]))
            .forEach(
                hour ->
                    months
                        .computeIfAbsent(day.month(), unused -> new TreeMap<>())
                        .put(day.prices().firstEpochHour() + hour, hours[hour]));
      }
    }
    return months;
  }

  private static int hoursIn(Market market, YearMonth month) {
    return market.firstHour(month.plusMonths(1).atDay(1)) - market.firstHour(month.atDay(1));
  }

  private static LoadBlock block(Market market, int epochHour) {
    LocalDateTime start = market.localStart(epochHour);
    return LoadBlock.of(Period.of(market.isPeak(start.toLocalDate(), start.getHour() + 1)));
  }
}
