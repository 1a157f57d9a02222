package io.fairwatt.lake.asset;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.IntervalRun;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Quantity;
import java.io.Serializable;
import java.time.Instant;
import java.util.stream.IntStream;
import java.util.stream.Stream;

@Table(
    name = "interval_history",
    key = {"asset", "hour_utc", "series"},
    csv = false,
    about =
        "The intervals within an asset's past hours. A row counts only while it adds up to its hour in `hourly_history`.")
public record IntervalRow(
    String asset,
    Instant hourUtc,
    @Meaning("The column of `hourly_history` that it divides.") Quantity series,
    @Meaning("The MWh or the price of each of the hour's equal intervals.") double[] intervals)
    implements Serializable {
  /** One row for each hour of a run. */
  public static Stream<IntervalRow> of(String asset, Market market, IntervalRun run) {
    return IntStream.range(0, run.hours())
        .mapToObj(
            i ->
                new IntervalRow(
                    asset, market.start(run.firstEpochHour() + i), run.series(), run.inHour(i)));
  }
}
