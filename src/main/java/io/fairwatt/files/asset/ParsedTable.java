package io.fairwatt.files.asset;

import static java.util.stream.Collectors.joining;

import io.fairwatt.files.table.Delivery;
import io.fairwatt.files.table.TableRef;
import io.fairwatt.lake.asset.Hours;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.IntervalRun;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.risk.Statistics;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The hours, forwards or typical year that one table holds for one asset.
 *
 * @param profileMwh the hours of a typical year; empty unless the table is a profile
 */
public record ParsedTable(
    Metadata metadata, @Nullable Measured measured, List<ParsedQuote> quotes, double[] profileMwh)
    implements Serializable {
  /**
   * The summary that is collected to the driver, without the hours and quotes.
   *
   * @param asset what the table and the settings say of it; the name is empty where neither tells
   * @param wholeDaysFrom see {@link Measured#wholeDaysFrom}
   * @param looksLike the technology that its output at night suggests; null where it has none
   * @param currencies the currencies that its prices name, each with the cell that names it
   * @param error why the table could not be read; empty if it could
   */
  public record Metadata(
      TableRef table,
      AssetSpec asset,
      int hours,
      @Nullable Integer wholeDaysFrom,
      @Nullable Technology looksLike,
      int quotes,
      Map<String, String> currencies,
      List<Warning> warnings,
      String error)
      implements Serializable {}

  /**
   * A table's hours, in time order and each once.
   *
   * @param provided a bit for each quantity that the table has a column for
   * @param flagged whether the table has peak flags of its own
   * @param intervals of the hours that have several rows
   */
  public record Measured(
      Hours hours, int[] rowNumbers, int provided, boolean flagged, List<IntervalRun> intervals)
      implements Serializable {
    /** The technology that the output at night suggests, or null without a column of generation. */
    @Nullable Technology looksLike() {
      double[] mwh = hours.history().series(Quantity.GEN);
      double night = 0;
      double all = 0;
      for (int hour = 0; hour < mwh.length; hour++) {
        all += mwh[hour] > 0 ? mwh[hour] : 0;
        night += mwh[hour] > 0 && hours.history().isNight(hour) ? mwh[hour] : 0;
      }
      return !has(Quantity.GEN.ordinal()) ? null : byNights(night, all);
    }

    /** The first epoch hour, if these are consecutive whole days with generation in every hour. */
    @Nullable Integer wholeDaysFrom() {
      History history = hours.history();
      int last = history.size() - 1;
      return last >= 0
              && history.hoursEnding()[0] == 1
              && history.hoursEnding()[last] == 24
              && history.epochHours()[last] - history.epochHours()[0] == last
              && Statistics.present(history.series(Quantity.GEN)).length == history.size()
          ? history.epochHours()[0]
          : null;
    }

    boolean has(int quantity) {
      return ((provided >> quantity) & 1) == 1;
    }
  }

  /** A forward, with its as-of date if the file or the settings gave one. */
  public record ParsedQuote(
      Delivery delivery, LoadBlock block, double price, @Nullable LocalDate asOf, int rowNumber)
      implements Serializable {}

  /** Presents a plant that is already in memory as if it had been read from a table. */
  public static ParsedTable of(Plant plant, String origin, LocalDate asOf) {
    Asset asset = plant.asset();
    int size = plant.history().size();
    return new ParsedTable(
        new Metadata(
            new TableRef(origin, "", ""),
            new AssetSpec(
                asset.name(), asset.market().name(), asset.technology(), asset.capacityMw()),
            size,
            null,
            asset.technology(),
            plant.forwards().size(),
            Map.of(),
            List.of(),
            ""),
        new Measured(
            new Hours(plant.history(), new byte[size]),
            new int[size],
            (1 << Quantity.COUNT) - 1,
            false,
            List.of()),
        plant.forwards().stream()
            .map(
                quote ->
                    new ParsedQuote(
                        new Delivery(quote.firstDay(), quote.months()),
                        LoadBlock.of(quote.period()),
                        quote.price(),
                        asOf,
                        0))
            .toList(),
        new double[0]);
  }

  /** An empty table, which makes an ingest process an asset for which it has no file. */
  public static ParsedTable mentioning(AssetSpec asset) {
    return empty(new TableRef("", "", ""), asset, List.of(), "");
  }

  static ParsedTable empty(TableRef table, AssetSpec asset, List<Warning> warnings, String error) {
    return new ParsedTable(
        new Metadata(table, asset, 0, null, null, 0, Map.of(), warnings, error),
        null,
        List.of(),
        new double[0]);
  }

  static Technology byNights(double nightMwh, double allMwh) {
    return nightMwh < 0.01 * allMwh ? Technology.SOLAR : Technology.WIND;
  }

  static String describe(IntToDoubleFunction value) {
    return Arrays.stream(Quantity.values())
        .filter(q -> !Double.isNaN(value.applyAsDouble(q.ordinal())))
        .map(q -> q.label() + " " + value.applyAsDouble(q.ordinal()))
        .collect(joining(", "));
  }
}
