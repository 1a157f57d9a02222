package io.fairwatt.lake.asset;

import static java.util.Comparator.comparing;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.Rows;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Plant;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.function.FlatMapGroupsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Everything that the lake holds of one asset. */
public record StoredAsset(AssetRow row, Hours hours, List<ForwardRow> forwards)
    implements Serializable {
  /** An asset's name beside one serialized thing that belongs to it. */
  public static final StructType PARCEL =
      new StructType().add("asset", DataTypes.StringType).add("content", DataTypes.BinaryType);

  /** Hours and forwards of the named assets as {@link #PARCEL} rows, to be grouped by asset. */
  public static Dataset<Row> parcels(
      Dataset<Row> history, Dataset<Row> forwards, Optional<Set<String>> names) {
    Column wanted = names.map(some -> col("asset").isInCollection(some)).orElse(lit(true));
    return HourFrames.packed(history.where(wanted), PARCEL)
        .union(
            TableSchema.of(ForwardRow.class)
                .mapPartitions(
                    forwards.where(wanted),
                    rows -> {
                      Map<String, Rows> byAsset = new HashMap<>();
                      rows.forEachRemaining(
                          row ->
                              byAsset.computeIfAbsent(row.asset(), unused -> new Rows()).add(row));
                      return Datasets.map(
                          byAsset.entrySet().iterator(),
                          entry ->
                              RowFactory.create(entry.getKey(), Datasets.pack(entry.getValue())));
                    },
                    Encoders.row(PARCEL)));
  }

  /** Work on the unpacked contents of the parcels that share a key. */
  public interface Gathered<T> extends Serializable {
    Iterator<T> call(String key, List<Object> contents) throws Exception;
  }

  /** Gathers each asset's parcels in one task. */
  public static <T> Dataset<T> gather(
      Dataset<Row> parcels, int partitions, Gathered<T> work, Encoder<T> encoder) {
    return parcels
        .repartition(partitions, col("asset"))
        .groupBy(col("asset"))
        .as(Encoders.STRING(), Encoders.row(PARCEL))
        .flatMapGroups(
            (FlatMapGroupsFunction<String, Row, T>)
                (key, rows) -> {
                  List<Object> contents = new ArrayList<>();
                  rows.forEachRemaining(
                      row -> contents.add(Datasets.unpack((byte[]) row.get(1), Object.class)));
                  return work.call(key, contents);
                },
            encoder);
  }

  /** Puts together the lake's parcels among these contents. */
  public static StoredAsset of(AssetRow row, List<Object> contents) {
    List<Hours> parts = new ArrayList<>();
    List<ForwardRow> forwards = new ArrayList<>();
    for (Object content : contents) {
      if (content instanceof Hours hours) {
        parts.add(hours);
      } else if (content instanceof Rows rows) {
        forwards.addAll(rows.of(ForwardRow.class));
      }
    }
    forwards.sort(
        comparing(ForwardRow::asOf)
            .thenComparing(ForwardRow::month)
            .thenComparing(ForwardRow::months)
            .thenComparing(ForwardRow::period));
    return new StoredAsset(row, Hours.join(parts), forwards);
  }

  /** The newest curve that is dated no later than this. Older curves never fill its gaps. */
  public List<ForwardRow> curve(LocalDate latest) {
    Optional<LocalDate> asOf =
        forwards.stream()
            .map(ForwardRow::asOf)
            .filter(date -> !date.isAfter(latest))
            .max(Comparator.naturalOrder());
    return forwards.stream().filter(forward -> asOf.equals(Optional.of(forward.asOf()))).toList();
  }

  public Plant plant(Markets markets, LocalDate latestCurve) {
    return new Plant(
        row.in(markets),
        hours.history(),
        curve(latestCurve).stream().map(ForwardRow::quote).toList());
  }
}
