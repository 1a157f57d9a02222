package io.fairwatt.engine;

import io.fairwatt.lake.asset.AssetInputs;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.market.Seasons;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.valuation.AuctionPlans;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Terms;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One asset as a command's work sees it. */
public final class AssetTask {
  private final StoredAsset stored;
  private final Plant plant;
  private final LocalDate latestCurve;
  private final Function<Plant, Seasons> seasons;

  private AssetTask(
      StoredAsset stored, Plant plant, LocalDate latestCurve, Function<Plant, Seasons> seasons) {
    this.stored = stored;
    this.latestCurve = latestCurve;
    this.seasons = seasons;
    this.plant = plant;
  }

  /** An asset in memory, on its newest curve. */
  public static AssetTask of(StoredAsset stored, Markets markets) {
    return new AssetTask(
        stored, stored.plant(markets, LocalDate.MAX), LocalDate.MAX, AssetTask::seasons);
  }

  /**
   * An asset whose means and pools Spark has grouped. A typical year's are made anew, as its output
   * moves.
   */
  static AssetTask of(
      AssetInputs inputs,
      List<HubHistories.RankedPrices> hubPrices,
      AssetRow row,
      Markets markets,
      LocalDate latestCurve,
      Map<Technology, Double> correlations) {
    StoredAsset stored = inputs.stored(row).withWeather(correlations);
    return new AssetTask(
        stored,
        HubHistories.complete(stored.plant(markets, latestCurve), hubPrices),
        latestCurve,
        row.typicalYear() ? AssetTask::seasons : inputs::seasons);
  }

  private static Seasons seasons(Plant plant) {
    return Seasons.of(plant.asset(), plant.history());
  }

  /** The same asset with other facts, such as more outages. Its hours must be the same. */
  public AssetTask with(Plant other) {
    return new AssetTask(stored, other, latestCurve, seasons);
  }

  public String name() {
    return stored.row().asset();
  }

  public StoredAsset stored() {
    return stored;
  }

  public Plant plant() {
    return plant;
  }

  /** The last day on which the curve in use may be dated. */
  public LocalDate latestCurve() {
    return latestCurve;
  }

  /** The plan of each product over the run's term. */
  public AuctionPlans plans(Terms terms, TermSettings.RunDates dates) {
    return new AuctionPlans(
        plant, Plan.of(plant, seasons.apply(plant), terms.over(dates.of(name()))));
  }
}
