package io.fairwatt.files.asset;

import static java.util.Objects.requireNonNull;

import io.fairwatt.files.table.ClosingZeros;
import io.fairwatt.files.table.Currencies;
import io.fairwatt.files.table.Dimension;
import io.fairwatt.files.table.Field;
import io.fairwatt.files.table.Flags;
import io.fairwatt.files.table.Header;
import io.fairwatt.files.table.Headers;
import io.fairwatt.files.table.NumberColumn;
import io.fairwatt.files.table.TableReader;
import io.fairwatt.files.table.TableRow;
import io.fairwatt.files.table.Unit;
import io.fairwatt.files.time.HourlyReadings;
import io.fairwatt.files.time.Readings;
import io.fairwatt.files.time.TimeColumn;
import io.fairwatt.files.time.TimeLabel;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.IntervalRun;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the history cells of a table's rows, and turns one asset's into hours. */
final class HistoryRows {
  private static final int GEN = Quantity.GEN.ordinal();

  /**
   * The index of the peak flag, which follows the quantities in a reading: 1 for peak, 0 for
   * off-peak.
   */
  private static final int FLAG = Quantity.COUNT;

  private static final List<String> SERIES =
      Stream.concat(Arrays.stream(Quantity.values()).map(Quantity::label), Stream.of("peak flag"))
          .toList();

  private final TableReader reader;
  private final AssetLayout layout;
  private final TimeColumn time;
  private final AssetOptions options;
  private final NumberColumn[] columns = new NumberColumn[Quantity.COUNT];

  /** The columns of generation, in a table that has a column for each hour. */
  private final NumberColumn[] across;

  /**
   * A row with values and no time. It is taken for a total if it is the last row, and is an error
   * otherwise.
   */
  private @Nullable TableRow unlabelled;

  HistoryRows(AssetLayout layout, TimeColumn time, AssetOptions options) {
    this.layout = layout;
    this.time = time;
    this.options = options;
    reader = layout.header().reader();
    Header header = layout.header();
    Unit usual = options.generationUnit();
    int[] hours = time.hourColumns();
    if (time.lacksYear()) {
      throw reader.fault(header.row(), "the table has months and days, but no year");
    }
    Arrays.setAll(
        columns,
        q ->
            q == GEN
                ? NumberColumn.of(
                    header, layout.column(Field.GEN), Dimension.OUTPUT_OR_SHARE, usual)
                : NumberColumn.of(
                    header,
                    layout.column(Field.of(Quantity.values()[q])),
                    Dimension.PRICE,
                    Unit.UNSTATED));
    across =
        Arrays.stream(hours)
            .mapToObj(
                column ->
                    NumberColumn.of(header, column, Dimension.OUTPUT_OR_SHARE, columns[GEN].unit()))
            .toArray(NumberColumn[]::new);
    if (across.length > 0) {
      requireGenerationAcross(header);
      columns[GEN] = across[0];
    }
  }

  List<NumberColumn> prices() {
    return List.of(columns).subList(GEN + 1, columns.length);
  }

  Readings newReadings() {
    return new Readings(time, SERIES);
  }

  /** Adds a row to the readings, unless it is a total, a footnote or has only forwards. */
  void read(TableRow row, Supplier<Readings> readings) {
    TimeLabel label = time.read(row, 0);
    if (label == null) {
      skipOrRefuse(row);
      return;
    }
    if (unlabelled != null) {
      throw reader.fault(
          unlabelled, time.column(TimeColumn.TimeRole.DATE), "the row has values but no date");
    }
    double[] values = new double[SERIES.size()];
    Arrays.setAll(
        values, q -> across.length > 0 ? Double.NaN : q == FLAG ? flag(row) : columns[q].read(row));
    if (across.length == 0) {
      readings.get().add(label, values);
    }
    for (int n = 0; n < across.length; n++) {
      values[GEN] = across[n].read(row);
      if (!Double.isNaN(values[GEN])) {
        readings.get().add(requireNonNull(time.read(row, n)), values);
      }
    }
  }

  ParsedTable.Measured hours(
      Readings readings, Market market, @Nullable Double capacityMw, Consumer<Warning> warn) {
    HourlyReadings hourly = readings.hours(options.clock().in(market.zone()), warn);
    requireWholeHours(hourly, readings, warn);
    PlausibilityCheck plausible = new PlausibilityCheck(reader, readings, hourly, warn);
    double[][] values = new double[Quantity.COUNT][];
    for (Quantity quantity : Quantity.values()) {
      int q = quantity.ordinal();
      values[q] =
          columns[q].unit().kind() == Unit.UnitKind.ENERGY ? hourly.sums(q) : hourly.means(q);
      if (columns[q].column() >= 0) {
        reader.recordFinding(quantity.label(), columns[q].describe());
        ClosingZeros.warning(quantity.label(), ClosingZeros.count(values[q])).ifPresent(warn);
        if (q == GEN) {
          plausible.checkGeneration(columns[q], q);
        } else {
          plausible.checkPrices(columns[q], q);
        }
      }
    }
    if (columns[GEN].unit().kind() == Unit.UnitKind.SHARE) {
      applyCapacity(values[GEN], capacityMw);
    }
    Hours hours =
        new Hours(History.of(market, hourly.epochHours(), values), new byte[hourly.size()]);
    int[] rowNumbers = new int[hourly.size()];
    for (int hour = 0; hour < hourly.size(); hour++) {
      rowNumbers[hour] = readings.rowNumber(hourly.firstRow(hour));
      hours.marks()[hour] =
          (byte)
              ((hourly.hasCopy(hour) ? Hours.DUPLICATED : 0)
                  | (values[GEN][hour] < 0 ? Hours.CLIPPED : 0));
      values[GEN][hour] = Math.max(0, values[GEN][hour]);
      double flag = readings.value(hourly.firstRow(hour), FLAG);
      hours.history().peak()[hour] = Double.isNaN(flag) ? hours.history().peak()[hour] : flag > 0;
    }
    if (unlabelled != null) {
      warn.accept(
          Warning.of(
              "row %d has values but no date, and is taken for a total.", unlabelled.number()));
    }
    int provided =
        IntStream.range(0, Quantity.COUNT).map(q -> columns[q].column() < 0 ? 0 : 1 << q).sum();
    return new ParsedTable.Measured(
        hours,
        rowNumbers,
        provided,
        layout.has(Field.PERIOD),
        hourly.perHour() == 1 ? List.of() : intervals(hourly, capacityMw));
  }

  /** The intervals of each column, with generation in MWh whatever its unit. */
  private List<IntervalRun> intervals(HourlyReadings hourly, @Nullable Double capacityMw) {
    List<IntervalRun> runs = new ArrayList<>();
    for (Quantity quantity : Quantity.values()) {
      int q = quantity.ordinal();
      Unit.UnitKind kind = columns[q].unit().kind();
      boolean isEnergy = kind == Unit.UnitKind.ENERGY;
      double mw = kind == Unit.UnitKind.SHARE ? requireNonNull(capacityMw) : 1;
      if (columns[q].column() >= 0) {
        runs.addAll(
            IntervalRuns.of(
                quantity,
                hourly.epochHours(),
                hour -> {
                  double[] values = hourly.intervals(hour, q, isEnergy);
                  return q != GEN || isEnergy
                      ? values
                      : Arrays.stream(values).map(power -> power * mw / values.length).toArray();
                }));
      }
    }
    return runs;
  }

  private void applyCapacity(double[] shares, @Nullable Double capacityMw) {
    double largest = Arrays.stream(shares).filter(share -> !Double.isNaN(share)).max().orElse(0);
    if (capacityMw == null
        || largest > 1.5
        || (largest <= 0.015 && largest > 0 && columns[GEN].unit().equals(Unit.PERCENT))) {
      throw reader.fault(
          layout.header().row(),
          columns[GEN].column(),
          capacityMw == null
              ? "generation is a share of capacity, and the asset has no capacity. Give it as capacity-mw under 'assets', or in a row 'Capacity (MW)' above the header"
              : "a capacity factor runs from 0 to 1, and a percentage to 100, but these values do not fit their header");
    }
    Arrays.setAll(shares, hour -> shares[hour] * capacityMw);
  }

  /**
   * Refuses a table with a column for each hour if it mentions prices. Its header cannot tell
   * prices from generation.
   */
  private void requireGenerationAcross(Header header) {
    Stream.of(
            header.above().stream().map(TableRow::line),
            header.sample().stream().limit(5).map(TableRow::line),
            reader.table().names().stream(),
            Stream.of(header.row().line()))
        .flatMap(texts -> texts)
        .filter(
            text ->
                Headers.spaced(text)
                        .matches(".*\\b(prices?|lmp|spp|hub|busbar|forwards?|h?pfc)\\b.*")
                    || Currencies.in(text).isPresent())
        .findFirst()
        .ifPresent(
            text -> {
              throw reader.fault(
                  header.row(),
                  "hours across the page are read as generation, but '%.60s' speaks of prices. Give prices one row an hour",
                  text);
            });
  }

  private void requireWholeHours(HourlyReadings hourly, Readings readings, Consumer<Warning> warn) {
    int stretched = hourly.stretchLongerIntervals();
    if (stretched > 0) {
      warn.accept(
          Warning.of(
              "its interval changes, and %d hours are read as having longer intervals than the rest.",
              stretched));
    }
    int perHour = hourly.perHour();
    if (perHour > 1 && columns[GEN].column() >= 0 && columns[GEN].unit().equals(Unit.UNSTATED)) {
      throw reader
          .fault(
              layout.header().row(),
              columns[GEN].column(),
              "with %d rows an hour, the unit decides between a sum and a mean. Put MW or MWh in the header, or set ingest.generation-unit",
              perHour)
          .advising("ingest.generation-unit", "MW", "MWh", "kW", "kWh");
    }
    long incomplete = hourly.incomplete();
    if (2 * incomplete > hourly.size()) {
      throw reader.fault(
          readings.rowNumber(0),
          -1,
          "the times imply %d rows an hour, but most hours have fewer. Keep one interval length in a table",
          perHour);
    }
    if (incomplete > 0) {
      warn.accept(
          Warning.of(
              "%d hours lack some of their %d intervals, so their energy is missing and their means use the rest.",
              incomplete, perHour));
    }
  }

  private void skipOrRefuse(TableRow row) {
    if (layout.isTotal(row)
        || Stream.of(columns, across)
            .flatMap(Arrays::stream)
            .noneMatch(each -> reader.isNumber(row, each.column()))) {
      return;
    }
    if (unlabelled != null
        || Arrays.stream(time.columns()).anyMatch(column -> row.cell(column) != null)) {
      throw time.unreadable(row);
    }
    unlabelled = row;
  }

  private double flag(TableRow row) {
    int column = layout.column(Field.PERIOD);
    if (reader.isMissing(row, column)) {
      return Double.NaN;
    }
    return Flags.peak(row.text(column))
            .orElseThrow(() -> reader.isNot(row, column, "peak (P) or off-peak (OP)"))
        ? 1
        : 0;
  }
}
