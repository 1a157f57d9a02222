package io.fairwatt.ingest.asset;

import io.fairwatt.ingest.table.DateColumn;
import io.fairwatt.ingest.table.Headers;
import io.fairwatt.ingest.table.HourLabel;
import io.fairwatt.ingest.table.Stamp;
import io.fairwatt.ingest.table.TableReader;
import io.fairwatt.ingest.table.TableRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.market.Quantity;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the history cells of a table's rows. */
final class HistoryRows {
  /** Ten times any market's price cap, in $/MWh. */
  private static final double MOST_PRICE = 200_000;

  /** An idle plant draws a little; this much is a code for "no value". */
  private static final double LEAST_MWH = -999;

  /** Units that would be far out if taken for MWh. */
  private static final String OTHER_UNITS =
      "t?wh?|%|percent|pu|(kilo|giga)?watt(s|hours?)?|[kg]w(ac|dc|p|e|hrs?)";

  private final TableReader reader;
  private final Layout layout;
  private final DateColumn dates;
  private final int date;
  private final int hour;
  private final int[] columns = new int[Quantity.COUNT];
  private final double[] priceFactors = new double[Quantity.COUNT];
  private final Optional<AssetOptions.GenerationUnit> unit;
  private Optional<Stamp> lastStamp = Optional.empty();
  private double lastLabel;
  private @Nullable TableRow unlabelled;

  HistoryRows(TableReader reader, Layout layout, AssetOptions options) {
    this.reader = reader;
    this.layout = layout;
    date = layout.column(Field.DATE);
    hour = layout.column(Field.HOUR);
    dates = new DateColumn(reader, date);
    for (Quantity quantity : Quantity.values()) {
      columns[quantity.ordinal()] = layout.column(Field.of(quantity));
      priceFactors[quantity.ordinal()] = layout.priceFactor(Field.of(quantity));
    }
    unit =
        layout
            .word(Field.GEN, "[kmg]wh?")
            .flatMap(word -> Labelled.parse(AssetOptions.GenerationUnit.class, word))
            .or(() -> Optional.ofNullable(options.generationUnit()));
    if (layout.word(Field.GEN, "000s?|thousands?").isPresent()
        || (unit.isEmpty() && layout.word(Field.GEN, OTHER_UNITS).isPresent())) {
      throw reader.fault(
          layout.header(),
          layout.column(Field.GEN),
          "generation must be in kW, kWh, MW, MWh, GW or GWh. Convert it, or write its unit that way");
    }
  }

  Optional<AssetOptions.GenerationUnit> unit() {
    return unit;
  }

  boolean dayFirst() {
    return dates.dayFirst();
  }

  /** A last row with values and no time, which was taken as a total. */
  Optional<TableRow> unlabelledTotal() {
    return Optional.ofNullable(unlabelled);
  }

  /** A bit for each quantity that has a column. */
  int provided() {
    return IntStream.range(0, Quantity.COUNT).map(q -> columns[q] < 0 ? 0 : 1 << q).sum();
  }

  /** Adds the row to the readings, unless it is no hour: a total, a note, or forwards alone. */
  void read(TableRow row, Supplier<Readings> readings) {
    Optional<Stamp> stamp = reader.stamp(row, date);
    Optional<HourLabel> label = HourLabel.parse(row.cell(hour));
    if (row.cell(date) == null && label.isPresent() && label.get().minutes() >= lastLabel) {
      // Merged cells give the date once a day.
      stamp = lastStamp;
    }
    if (stamp.isEmpty() || (hour >= 0 && label.isEmpty())) {
      skipOrRefuse(row, stamp.isEmpty());
      return;
    }
    if (unlabelled != null) {
      throw reader.fault(unlabelled, date, "the row has values but no date");
    }
    lastStamp = stamp;
    lastLabel = label.map(HourLabel::minutes).orElse(0.0);
    dates.observe(stamp.get(), row.number());
    double[] values = new double[Quantity.COUNT];
    for (int q = 0; q < values.length; q++) {
      values[q] = value(row, q);
    }
    double minutes = label.isPresent() ? lastLabel : Math.max(0, stamp.get().minute());
    readings
        .get()
        .add(row.number(), stamp.get(), (float) minutes, flags(row, label), interval(row), values);
  }

  private void skipOrRefuse(TableRow row, boolean noDate) {
    boolean total =
        IntStream.range(0, row.width())
            .anyMatch(
                column ->
                    column != layout.column(Field.ASSET) && Headers.isTotal(row.text(column)));
    if (total || Arrays.stream(columns).noneMatch(column -> reader.isNumber(row, column))) {
      return;
    }
    if (row.cell(date) == null && row.cell(hour) == null && unlabelled == null) {
      unlabelled = row;
      return;
    }
    throw noDate
        ? reader.fault(row, date, "'%.60s' is not a date", row.text(date))
        : reader.fault(row, hour, "'%.60s' is not an hour", row.text(hour));
  }

  private double value(TableRow row, int q) {
    double value = reader.number(row, columns[q]);
    boolean gen = q == Quantity.GEN.ordinal();
    value =
        gen ? unit.orElse(AssetOptions.GenerationUnit.MWH).toMega(value) : value * priceFactors[q];
    if (gen && value <= LEAST_MWH) {
      throw unreal(reader, row, columns[q]);
    }
    return gen ? value : realPrice(reader, row, columns[q], value);
  }

  /** Refuses a price that can only be a code for "no value". */
  static double realPrice(TableReader reader, TableRow row, int column, double price) {
    if (Math.abs(price) > MOST_PRICE || price == -9999 || price == -99_999) {
      throw unreal(reader, row, column);
    }
    return price;
  }

  private static BadInputException unreal(TableReader reader, TableRow row, int column) {
    return reader.fault(
        row,
        column,
        "%s cannot be a real value. If it means 'missing', list it in ingest.missing-values",
        row.text(column));
  }

  private int flags(TableRow row, Optional<HourLabel> label) {
    int flags =
        label
            .map(
                l ->
                    (l.bare() ? Readings.BARE : 0)
                        | (l.repeated() ? Readings.REPEATED : 0)
                        | (l.ending() ? Readings.SAYS_ENDING : 0))
            .orElse(0);
    int period = layout.column(Field.PERIOD);
    if (!reader.isMissing(row, period)) {
      flags |=
          Flags.peak(row.text(period))
                  .orElseThrow(
                      () ->
                          reader.fault(
                              row,
                              period,
                              "'%.60s' is neither peak (P) nor off-peak (OP)",
                              row.text(period)))
              ? Readings.PEAK
              : Readings.OFFPEAK;
    }
    int repeated = layout.column(Field.REPEATED_HOUR);
    if (!reader.isMissing(row, repeated)) {
      flags |=
          Flags.yes(row.text(repeated))
                  .orElseThrow(
                      () ->
                          reader.fault(
                              row, repeated, "'%.60s' is neither Y nor N", row.text(repeated)))
              ? Readings.REPEATED
              : 0;
    }
    return flags;
  }

  private int interval(TableRow row) {
    int column = layout.column(Field.INTERVAL);
    double interval = column < 0 || hour < 0 ? 0 : reader.requiredNumber(row, column);
    if (column >= 0 && hour >= 0 && (interval < 1 || interval > 12 || interval % 1 != 0)) {
      throw reader.fault(row, column, "an interval within the hour is a number from 1 to 12");
    }
    return (int) interval;
  }
}
