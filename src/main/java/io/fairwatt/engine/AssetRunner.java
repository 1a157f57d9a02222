package io.fairwatt.engine;

import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.asset.AssetInputs;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.DriverPool;
import io.fairwatt.lake.asset.HourRow;
import io.fairwatt.lake.asset.HubMonth;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.ExchangeRates;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Plant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/** The assets that a run has selected. It reads them, and runs a step's work on each. */
public final class AssetRunner {
  /** An asset on its way to the task that has one of its shards. */
  public record AssetShard(AssetInputs inputs, int shard) {}

  private final Run run;
  private final List<AssetRow> assets;
  private final Markets markets;
  private final Curves curves;
  private final OnError onError;
  private final ExchangeRates rates;

  AssetRunner(
      Run run,
      List<AssetRow> assets,
      Markets markets,
      Curves curves,
      OnError onError,
      ExchangeRates rates) {
    this.rates = rates;
    this.run = run;
    this.assets = assets;
    this.markets = markets;
    this.curves = curves;
    this.onError = onError;
  }

  /** The selected assets, in the order of their names. */
  public List<AssetRow> assets() {
    return assets;
  }

  /**
   * What one unit of each asset's money is worth in a portfolio of this name. Empty where there is
   * no portfolio: for one asset, and for several currencies without rates.
   */
  public Map<String, Double> portfolioRates(String name) {
    if (assets.size() < 2) {
      return Map.of();
    }
    List<Market> used =
        assets.stream().map(asset -> asset.in(markets).market()).distinct().toList();
    Optional<ExchangeRates> known = rates.over(used);
    if (known.isEmpty()) {
      run.warn(
          Warning.of(
              "The assets are paid in several currencies, so they are not summed to a portfolio. To get one, set portfolio.currency and portfolio.exchange-rates."));
      return Map.of();
    }
    used.stream()
        .filter(market -> market.currency() == null && used.size() > 1)
        .forEach(
            market ->
                run.warn(
                    Warning.of(
                        "The portfolio adds the amounts of %s to the others as they are. Set markets.%s.currency.",
                        market.name(), market.name())));
    run.paysIn(name, known.get().currency());
    return assets.stream()
        .collect(toMap(AssetRow::asset, asset -> known.get().rate(asset.in(markets).market())));
  }

  /** The run's term and valuation date. */
  public TermSettings.RunDates dates(TermSettings termSettings) {
    return termSettings.dates(run, curves.dates(), assets);
  }

  public Curves curves() {
    return curves;
  }

  /** For each asset with a curve, a number that is the same for the same quotes. */
  public Map<String, Long> curveDigests() {
    Map<String, LocalDate> asOf =
        curves.inUse().stream().collect(toMap(Curves.CurveInUse::asset, Curves.CurveInUse::asOf));
    return forwards()
        .groupBy(col("asset"), functions.unix_date(col("as_of")))
        .agg(
            functions.sum(functions.hash(col("month"), col("months"), col("period"), col("price"))))
        .collectAsList()
        .stream()
        .filter(row -> LocalDate.ofEpochDay(row.getInt(1)).equals(asOf.get(row.getString(0))))
        .collect(toMap(row -> row.getString(0), row -> row.getLong(2)));
  }

  /** The selected assets' rows of {@code hourly_history}. */
  private Dataset<Row> history() {
    return selected(run.read(HourRow.class));
  }

  /** Each month's hub prices of some of the assets. */
  public List<HubMonth> hubMonths(Collection<String> names) {
    return HubMonth.of(history().where(col("asset").isInCollection(names)));
  }

  /** Works on each asset. One with an error ends the run, or is left out. */
  public StepResults forEach(Step step, Work<AssetTask> work) {
    return forEach(step, 1, SplitWork.whole(work));
  }

  /** The same for work in so many parts. */
  public StepResults forEach(Step step, int parts, SplitWork<AssetTask> work) {
    return forEach(step, pools(step), parts, work);
  }

  /** The history by asset, calendar month and period, in as many partitions as a step has tasks. */
  public Dataset<DriverPool> pools(Step step) {
    return DriverPool.of(history(), run.tasks(step, assets.size()));
  }

  /** The same on given pools, for a command that shows its whole Spark plan. */
  public StepResults forEach(
      Step step, Dataset<DriverPool> pools, int parts, SplitWork<AssetTask> work) {
    run.begin(step, assets.size());
    Map<String, AssetRow> rows =
        new HashMap<>(assets.stream().collect(toMap(AssetRow::asset, asset -> asset)));
    Markets known = markets;
    LocalDate latestCurve = curves.latest();
    int shards = run.shards(step, assets.size(), parts);
    Dataset<Row> copies =
        inputs(step, pools)
            .select(
                functions.struct(col("*")).as("inputs"),
                functions.explode(lit(IntStream.range(0, shards).toArray())).as("shard"));
    Dataset<AssetShard> tasks =
        (shards == 1 ? copies : copies.repartition(shards * assets.size()))
            .as(Datasets.encoder(AssetShard.class));
    return new FanOut(run, step, rows.keySet(), onError)
        .<AssetShard>over(
            tasks::flatMap,
            task -> {
              AssetRow row = rows.get(task.inputs.asset());
              // A killed ingest can leave hours of an asset that the lake does not list.
              return row == null
                  ? null
                  : new FanOut.Task(
                      row.asset(),
                      new Shard(task.shard, shards, parts),
                      out -> work.prepare(AssetTask.of(task.inputs, row, known, latestCurve), out));
            });
  }

  /** The plant of a selection of one, on the driver. */
  public Plant collect() {
    AssetRow row = assets.get(0);
    return inputs(Step.UNNAMED, pools(Step.UNNAMED)).collectAsList().stream()
        .findFirst()
        .map(inputs -> inputs.stored(row).plant(markets, curves.latest()))
        .orElseThrow(() -> new BadInputException(noHistory(row.asset())));
  }

  static String noHistory(String asset) {
    return "Asset '" + asset + "' has no history in the lake.";
  }

  private Dataset<AssetInputs> inputs(Step step, Dataset<DriverPool> pools) {
    return AssetInputs.of(pools, forwards(), run.tasks(step, assets.size()));
  }

  private Dataset<Row> forwards() {
    return selected(Curves.forwards(run, curves.latest())).where(curves.onTheirDates());
  }

  private Dataset<Row> selected(Dataset<Row> table) {
    return assets.size() == run.rows(AssetRow.class).size()
        ? table
        : table.where(col("asset").isInCollection(assets.stream().map(AssetRow::asset).toList()));
  }
}
