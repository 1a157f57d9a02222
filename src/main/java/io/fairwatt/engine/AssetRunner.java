package io.fairwatt.engine;

import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.fairwatt.lake.Datasets;
import io.fairwatt.lake.asset.AssetInputs;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.DriverPool;
import io.fairwatt.lake.asset.HourRow;
import io.fairwatt.lake.asset.SeasonalMeans;
import io.fairwatt.model.BadInputException;
import io.fairwatt.model.market.ExchangeRates;
import io.fairwatt.model.market.Market;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.SeasonalSum;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * Runs a command's work on each selected asset. It loads the assets, spreads them over the cluster,
 * passes on their warnings, and applies {@code on-error}.
 */
public final class AssetRunner {
  private static final int ASSETS_PER_TASK = 25;

  /** The work on one asset. */
  public interface Work<R> extends Serializable {
    R apply(AssetTask task);
  }

  /** An asset on its way to one of its lanes. */
  public record Share(AssetInputs inputs, int lane) {}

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

  /** Enough tasks to keep every core busy, each of a bounded size. */
  public static int partitions(Run run, int assets) {
    return Math.max(Math.min(4 * run.cores(), assets), Math.max(1, assets / ASSETS_PER_TASK));
  }

  public int partitions() {
    return partitions(run, assets.size());
  }

  /** In the order of their names. */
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
          "The assets are paid in several currencies, so they are not summed to a portfolio. To get one, set portfolio.currency and portfolio.exchange-rates.");
      return Map.of();
    }
    used.stream()
        .filter(market -> market.currency() == null && used.size() > 1)
        .forEach(
            market ->
                run.warn(
                    "The portfolio adds the amounts of "
                        + market.name()
                        + " to the others as they are. Set markets."
                        + market.name()
                        + ".currency."));
    run.paysIn(name, known.get().currency());
    return assets.stream()
        .collect(toMap(AssetRow::asset, asset -> known.get().rate(asset.in(markets).market())));
  }

  /** The run's term and valuation date. */
  public TermSettings.RunDates dates(TermSettings timing) {
    return timing.dates(run, curves.dates(), assets);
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
  public Dataset<Row> history() {
    return selected(run.read(HourRow.class));
  }

  /** Each asset's means and pools, with its curve. */
  public Dataset<AssetInputs> inputs(
      Dataset<SeasonalSum> means, Dataset<DriverPool> pools, int partitions) {
    return AssetInputs.of(pools, Optional.of(means), forwards(), partitions);
  }

  /** One result for each asset that is not left out. */
  public <R> Dataset<R> forEachAsset(String step, Class<R> type, Work<R> work) {
    return forEachAsset(step, 1, type, task -> List.of(work.apply(task)).iterator());
  }

  /** For work in pieces, which each task picks with {@link Shard#each}. */
  public <R> Dataset<R> forEachAsset(
      String step, int pieces, Class<R> type, Work<Iterator<R>> work) {
    return forEachAsset(step, inputs(), Shard.countFor(run, assets.size(), pieces), type, work);
  }

  /** Sends each asset to so many lanes. */
  public <R> Dataset<R> forEachAsset(
      String step, Dataset<AssetInputs> inputs, int lanes, Class<R> type, Work<Iterator<R>> work) {
    run.step(step, assets.size());
    Map<String, AssetRow> rows =
        new HashMap<>(assets.stream().collect(toMap(AssetRow::asset, asset -> asset)));
    Markets known = markets;
    LocalDate latestCurve = curves.latest();
    Dataset<Row> shares =
        inputs.select(
            functions.struct(col("*")).as("inputs"),
            functions.explode(lit(IntStream.range(0, lanes).toArray())).as("lane"));
    Dataset<Outcomes.Outcome<R>> outcomes =
        (lanes == 1 ? shares : shares.repartition(lanes * assets.size()))
            .as(Datasets.encoder(Share.class))
            .flatMap(
                (FlatMapFunction<Share, Outcomes.Outcome<R>>)
                    share -> {
                      AssetRow row = rows.get(share.inputs.asset());
                      // A killed ingest can leave hours of an asset that the lake does not list.
                      return row == null
                          ? Collections.emptyIterator()
                          : Outcomes.attempt(
                              row.asset(),
                              new Shard(share.lane, lanes),
                              lane ->
                                  work.apply(
                                      new AssetTask(share.inputs, row, known, latestCurve, lane)));
                    },
                Outcomes.encoder(type));
    return Outcomes.settle(run, outcomes, type, rows.keySet(), onError);
  }

  /** The plant of a selection of one, on the driver. */
  public Plant collect() {
    AssetRow row = assets.get(0);
    return inputs().collectAsList().stream()
        .findFirst()
        .map(inputs -> inputs.stored(row).plant(markets, curves.latest()))
        .orElseThrow(() -> new BadInputException(Outcomes.noHistory(row.asset())));
  }

  private Dataset<AssetInputs> inputs() {
    return inputs(
        SeasonalMeans.of(history()), DriverPool.of(history(), partitions()), partitions());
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
