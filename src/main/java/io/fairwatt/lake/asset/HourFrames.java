package io.fairwatt.lake.asset;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.lake.Datasets;
import io.fairwatt.model.market.History;
import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Quantity;
import io.fairwatt.model.market.SeasonalSum;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** Moves hours between {@link HourRow} frames and arrays, without a record for each hour. */
public final class HourFrames {
  private static final int PART_HOURS = 1 << 15;
  private static final long HOUR_MICROS = 3_600_000_000L;

  private HourFrames() {}

  /** Some of an asset's hours. */
  public record AssetHours(String asset, Hours hours) implements Serializable {}

  /** Some of an asset's hours of one calendar month and period. */
  public record SeasonHours(
      String asset, int month, Period period, Hours hours, List<SeasonalSum> sums) {
    static SeasonHours of(String asset, int bucket, Hours hours) {
      return new SeasonHours(
          asset,
          bucket / 2 + 1,
          Period.values()[bucket % 2],
          hours,
          SeasonalSum.of(asset, hours.history()));
    }
  }

  /** An hour in numbers alone, which is the cheapest row to make. NaN is a missing value. */
  public record PlainHour(
      String asset,
      int epochHour,
      int epochDay,
      int he,
      boolean peak,
      double gen,
      double rtHub,
      double daHub,
      double rtBusbar,
      double daBusbar,
      int marks) {}

  public static Dataset<Row> frame(Dataset<AssetHours> parts) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                col("asset"),
                functions
                    .timestamp_micros(col("epochHour").cast("long").multiply(HOUR_MICROS))
                    .as("hour_utc"),
                functions.date_from_unix_date(col("epochDay")).as("date"),
                col("he"),
                functions
                    .when(col("peak"), Period.PEAK.label())
                    .otherwise(Period.OFFPEAK.label())
                    .as("period")));
    for (Quantity quantity : Quantity.values()) {
      columns.add(functions.nanvl(col(component(quantity)), lit(null)).as(quantity.label()));
    }
    columns.add(col("marks").bitwiseAND(Hours.CLIPPED).notEqual(0).as("clipped"));
    columns.add(col("marks").bitwiseAND(Hours.DUPLICATED).notEqual(0).as("duplicated"));
    return parts
        .flatMap(
            (FlatMapFunction<AssetHours, PlainHour>) HourFrames::rows,
            Datasets.encoder(PlainHour.class))
        .select(columns.toArray(Column[]::new));
  }

  /** Packs each run of one asset's rows into arrays, by month and period. */
  static Dataset<SeasonHours> packed(Dataset<Row> history) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                col("asset"),
                functions
                    .unix_micros(col("hour_utc"))
                    .divide(HOUR_MICROS)
                    .cast("int")
                    .as("epochHour"),
                functions.unix_date(col("date")).as("epochDay"),
                col("he"),
                col("period").equalTo(Period.PEAK.label()).as("peak"),
                functions
                    .when(col("clipped"), Hours.CLIPPED)
                    .otherwise(0)
                    .plus(functions.when(col("duplicated"), Hours.DUPLICATED).otherwise(0))
                    .as("marks")));
    for (Quantity quantity : Quantity.values()) {
      columns.add(
          functions.coalesce(col(quantity.label()), lit(Double.NaN)).as(component(quantity)));
    }
    return history
        .select(columns.toArray(Column[]::new))
        .as(Datasets.encoder(PlainHour.class))
        .mapPartitions(
            (MapPartitionsFunction<PlainHour, SeasonHours>)
                rows -> Datasets.drain(new Packer(rows)::next),
            Datasets.encoder(SeasonHours.class));
  }

  private static String component(Quantity quantity) {
    return quantity.label().replace("_h", "H").replace("_b", "B");
  }

  private static Iterator<PlainHour> rows(AssetHours part) {
    History history = part.hours().history();
    return Datasets.map(
        IntStream.range(0, history.size()).iterator(),
        (Integer i) ->
            new PlainHour(
                part.asset(),
                history.epochHours()[i],
                history.epochDays()[i],
                history.hoursEnding()[i],
                history.peak()[i],
                history.series(Quantity.GEN)[i],
                history.series(Quantity.RT_HUB)[i],
                history.series(Quantity.DA_HUB)[i],
                history.series(Quantity.RT_BUSBAR)[i],
                history.series(Quantity.DA_BUSBAR)[i],
                part.hours().marks()[i]));
  }

  private static final class Packer {
    private final Iterator<PlainHour> rows;
    private final Hours buffer = Hours.blank(PART_HOURS);
    private @Nullable PlainHour pending;

    Packer(Iterator<PlainHour> rows) {
      this.rows = rows;
      pending = rows.hasNext() ? rows.next() : null;
    }

    List<SeasonHours> next() {
      if (pending == null) {
        return List.of();
      }
      String asset = pending.asset;
      int size = 0;
      while (pending != null && size < PART_HOURS && pending.asset.equals(asset)) {
        put(pending, size++);
        pending = rows.hasNext() ? rows.next() : null;
      }
      Hours hours = buffer.select(IntStream.range(0, size).toArray());
      int[][] byBucket = hours.history().positionsByBucket();
      return IntStream.range(0, Period.BUCKETS)
          .filter(bucket -> byBucket[bucket].length > 0)
          .mapToObj(bucket -> SeasonHours.of(asset, bucket, hours.select(byBucket[bucket])))
          .toList();
    }

    private void put(PlainHour hour, int i) {
      History history = buffer.history();
      history.epochHours()[i] = hour.epochHour;
      history.epochDays()[i] = hour.epochDay;
      history.hoursEnding()[i] = (byte) hour.he;
      history.peak()[i] = hour.peak;
      history.series(Quantity.GEN)[i] = hour.gen;
      history.series(Quantity.RT_HUB)[i] = hour.rtHub;
      history.series(Quantity.DA_HUB)[i] = hour.daHub;
      history.series(Quantity.RT_BUSBAR)[i] = hour.rtBusbar;
      history.series(Quantity.DA_BUSBAR)[i] = hour.daBusbar;
      buffer.marks()[i] = (byte) hour.marks;
    }
  }
}
