package io.fairwatt.engine;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.apache.spark.sql.functions.col;

import io.fairwatt.lake.TableSchema;
import io.fairwatt.lake.asset.ForwardRow;
import io.fairwatt.lake.asset.HubForwardRow;
import io.fairwatt.model.market.DatedCurve;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** Reads the past curves of a few assets onto the driver. */
public final class PastCurves {
  /** Bounds what is read. Even month-end curves give enough moves in this time. */
  private static final int YEARS = 8;

  private PastCurves() {}

  /** By asset, its own curves and its hub's up to a day, the oldest first. */
  public static Map<String, List<DatedCurve>> of(
      Run run, Curves curves, List<String> assets, LocalDate upTo) {
    if (!run.has(HubForwardRow.class)
        && curves.inUse().stream().allMatch(curve -> curve.oldest().equals(curve.asOf()))) {
      return Map.of();
    }
    Dataset<Row> rows =
        Curves.everyForward(run, Collections.min(List.of(curves.latest(), upTo)))
            .where(col("asset").isInCollection(assets))
            .where(functions.unix_date(col("as_of")).gt(upTo.minusYears(YEARS).toEpochDay()));
    return TableSchema.of(ForwardRow.class).collect(rows).stream()
        .collect(
            groupingBy(
                ForwardRow::asset, Collectors.collectingAndThen(toList(), ForwardRow::curves)));
  }
}
