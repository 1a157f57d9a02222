package io.fairwatt.load;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.engine.CurveTables;
import io.fairwatt.engine.PlacePrices;
import io.fairwatt.engine.Run;
import io.fairwatt.files.asset.AssetNaming;
import io.fairwatt.files.asset.ParsedTable;
import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.AssetInputs;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.DriverPool;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HourRow;
import io.fairwatt.lake.asset.ProfileRow;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructField;

/** Brings each asset's parsed tables together with what the lake holds for it. */
final class MergeInputs {
  /** A parsed table under the name of its asset. */
  public record Assigned(String asset, ParsedTable parsed) {}

  private MergeInputs() {}

  static Dataset<AssetMerge.Input> of(
      Run run,
      Dataset<ParsedTable> staged,
      AssetAssignments assignments,
      AssetNaming naming,
      Map<String, Integer> firstHours) {
    Set<String> whole = new HashSet<>(assignments.assets().keySet());
    whole.removeAll(firstHours.keySet());
    int partitions = whole.isEmpty() ? run.cores() : run.tasks(whole.size());
    Column wanted = col("asset").isInCollection(assignments.assets().keySet());
    Dataset<Row> parsedTables =
        staged
            .map(
                (MapFunction<ParsedTable, Assigned>)
                    parsed -> new Assigned(assignments.assetOf(parsed.metadata()), parsed),
                Datasets.encoder(Assigned.class))
            .where(wanted)
            .repartition(partitions, col("asset"))
            .groupBy("asset")
            .agg(functions.collect_list("parsed").as("parsedTables"));
    Dataset<Row> merging = parsedTables;
    if (run.has(HourRow.class)
        && !Collections.disjoint(naming.stored().keySet(), assignments.assets().keySet())) {
      Column inWhole = whole.isEmpty() ? lit(false) : col("asset").isInCollection(whole);
      Column needed =
          firstHours.isEmpty() ? inWhole : inWhole.or(from(Collections.min(firstHours.values())));
      Dataset<AssetInputs> held =
          AssetInputs.of(
              DriverPool.of(run.read(HourRow.class).where(needed), partitions),
              whole.isEmpty()
                  ? TableSchema.of(ForwardRow.class).frame(run.spark(), List.of())
                  : CurveTables.OF_ASSETS.read(run).where(inWhole),
              partitions);
      merging =
          parsedTables.join(
              held.select(col("asset"), functions.struct(col("*")).as("held"))
                  .repartition(partitions, col("asset"))
                  .hint("merge"),
              "asset",
              "left");
    }
    List<PlacePrices.Link> links =
        assignments.assets().values().stream()
            .flatMap(
                asset ->
                    PlacePrices.links(asset.asset(), asset.market(), asset.hub(), asset.node())
                        .stream())
            .toList();
    if (!links.isEmpty()) {
      merging = merging.join(PlacePrices.of(run, links).hint("merge"), "asset", "left");
    }
    if (assignments.assets().values().stream().anyMatch(AssetRow::typicalYear)) {
      merging =
          merging.join(
              run.read(ProfileRow.class).withColumnRenamed("mwh", "profileMwh").hint("merge"),
              "asset",
              "left");
    }
    Encoder<AssetMerge.Input> encoder = Datasets.encoder(AssetMerge.Input.class);
    for (StructField part : encoder.schema().fields()) {
      if (!List.of(merging.columns()).contains(part.name())) {
        merging = merging.withColumn(part.name(), lit(null).cast(part.dataType()));
      }
    }
    return merging.as(encoder);
  }

  /**
   * A filter for the hours from this one on. It uses a literal, against which Delta can skip files.
   */
  static Column from(int epochHour) {
    return col("hour_utc").geq(functions.timestamp_seconds(lit(3600L * epochHour)));
  }
}
