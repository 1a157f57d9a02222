package io.fairwatt.engine;

import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.asset.AssetInputs;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.DriverPool;
import io.fairwatt.lake.asset.HourRow;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.Warning;
import io.fairwatt.model.market.ExchangeRates;
import io.fairwatt.model.market.Intervals;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.valuation.hourly.LevelRisk;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** The assets that a run has selected. It reads them, and runs a step's work on each. */
public final class AssetRunner {
  /** An asset on its way to the task that has one of its shards. */
  public record AssetShard(
      AssetInputs inputs,
      @Nullable List<HubHistories.RankedPrices> hubPrices,
      @Nullable List<AssetIntervals.RankedRun> intervals,
      int shard) {
    AssetTask task(
        AssetRow row,
        Markets markets,
        LocalDate latestCurve,
        Map<Technology, Double> correlations) {
      return AssetTask.of(
          inputs,
          Objects.requireNonNullElse(hubPrices, List.of()),
          row,
          markets,
          latestCurve,
          correlations);
    }
  }

  /** Prepares the parts of the work on an asset. */
  private interface ShardWork extends Serializable {
    IntConsumer prepare(AssetShard shard, AssetTask asset, TaskOutput out);
  }

  private final Run run;
  private final List<AssetRow> assets;
  private final Markets markets;
  private final Curves curves;
  private final OnError onError;
  private final ExchangeRates rates;
  private @Nullable HubHistories hubs;
  private final LevelRisk levelRisk;
  private final Map<Technology, Double> correlations;
  private boolean everyCurve;
  private @Nullable List<CurveHistory.MarketFit> levelFits;

  AssetRunner(
      Run run,
      List<AssetRow> assets,
      Markets markets,
      Curves curves,
      OnError onError,
      ExchangeRates rates,
      Settings settings) {
    levelRisk = ValuationSettings.levelRisk(settings);
    correlations = ValuationSettings.typicalYearCorrelations(settings);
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

  /** The run's term and valuation date. Warns of what makes a look ahead from there doubtful. */
  public TermSettings.RunDates dates(TermSettings termSettings) {
    if (curves.mayHaveHistory(run)) {
      run.warnAll(
          levelFits().stream()
              .filter(fit -> assets.stream().anyMatch(asset -> asset.market().equals(fit.market())))
              .flatMap(fit -> CurveHistory.warning(fit, levelRisk).stream()));
    }
    return termSettings.dates(run, curves.dates(), assets);
  }

  /** The level risk that the lake's past curves imply, by market. */
  public List<CurveHistory.MarketFit> levelFits() {
    if (levelFits == null) {
      levelFits = CurveHistory.fits(run, curves.latest());
    }
    return levelFits;
  }

  /** From now on, the work gets each asset's past curves beside the one in use. */
  public AssetRunner withEveryCurve() {
    everyCurve = true;
    return this;
  }

  public Curves curves() {
    return curves;
  }

  /** The name of each asset's hub. One without a name is called after its first asset. */
  public Map<String, String> hubNames() {
    return hubs().hubNames();
  }

  private HubHistories hubs() {
    if (hubs == null) {
      hubs = new HubHistories(run, assets, markets);
    }
    return hubs;
  }

  /** The selected assets' rows of {@code hourly_history}. */
  private Dataset<Row> history() {
    return selected(run.read(HourRow.class));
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
    return fanOut(step, pools, parts, null, (shard, asset, out) -> work.prepare(asset, out));
  }

  /**
   * Works on each asset with the intervals of its hours from a day on. No other step reads them.
   */
  public StepResults forEachWithIntervals(Step step, LocalDate from, IntervalWork work) {
    return fanOut(
        step,
        pools(step),
        1,
        from,
        (shard, asset, out) -> {
          Intervals intervals =
              AssetIntervals.matching(
                  asset.plant(), Objects.requireNonNullElse(shard.intervals, List.of()));
          return part -> work.apply(asset, intervals, out);
        });
  }

  private StepResults fanOut(
      Step step,
      Dataset<DriverPool> pools,
      int parts,
      @Nullable LocalDate intervalsFrom,
      ShardWork work) {
    run.begin(step, assets.size());
    Map<String, AssetRow> rows =
        new HashMap<>(assets.stream().collect(toMap(AssetRow::asset, asset -> asset)));
    Markets known = markets;
    Map<Technology, Double> weather = correlations;
    LocalDate latestCurve = curves.latest();
    int shards = run.shards(step, assets.size(), parts);
    Dataset<AssetShard> tasks = shards(step, pools, shards, intervalsFrom);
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
                      out -> work.prepare(task, task.task(row, known, latestCurve, weather), out));
            });
  }

  /** The plant of a selection of one, on the driver. */
  public Plant collect() {
    AssetRow row = assets.get(0);
    return shards(Step.UNNAMED, pools(Step.UNNAMED), 1, null).collectAsList().stream()
        .findFirst()
        .map(whole -> whole.task(row, markets, curves.latest(), correlations).plant())
        .orElseThrow(() -> new BadInputException(noHistory(row.asset())));
  }

  static String noHistory(String asset) {
    return "Asset '" + asset + "' has no history in the lake.";
  }

  /** Each asset with its hub's prices, so many times. */
  private Dataset<AssetShard> shards(
      Step step, Dataset<DriverPool> pools, int shards, @Nullable LocalDate intervalsFrom) {
    int tasks = run.tasks(step, assets.size());

    Dataset<Row> inputs =
        AssetInputs.of(pools, forwards(), tasks)
            .select(col("asset"), functions.struct(col("*")).as("inputs"));
    Dataset<Row> priced = hubs().addTo(inputs, tasks);
    Optional<Dataset<Row>> intervals =
        intervalsFrom == null
            ? Optional.empty()
            : AssetIntervals.of(run, names(), hubs(), intervalsFrom);
    Dataset<Row> copies =
        intervals
            .map(
                found ->
                    priced.join(
                        found.repartition(tasks, col("asset")).hint("merge"), "asset", "left"))
            .orElseGet(
                () ->
                    priced.withColumn("intervals", Datasets.noList(AssetIntervals.RankedRun.class)))
            .select(
                col("inputs"),
                col("hubPrices"),
                col("intervals"),
                functions.explode(lit(IntStream.range(0, shards).toArray())).as("shard"));
    return (shards == 1 ? copies : copies.repartition(shards * assets.size()))
        .as(Datasets.encoder(AssetShard.class));
  }

  private Dataset<Row> forwards() {
    return everyCurve
        ? selected(Curves.everyForward(run, curves.latest()))
        : selected(Curves.forwards(run, curves.latest())).where(curves.onTheirDates());
  }

  private Dataset<Row> selected(Dataset<Row> table) {
    return only(run, names(), table);
  }

  private List<String> names() {
    return assets.stream().map(AssetRow::asset).toList();
  }

  /** A table's rows of some of the lake's assets. */
  static Dataset<Row> only(Run run, List<String> names, Dataset<Row> table) {
    return names.size() == run.rows(AssetRow.class).size()
        ? table
        : table.where(col("asset").isInCollection(names));
  }
}
