package io.fairwatt.engine;

import io.fairwatt.lake.asset.AssetInputs;
import io.fairwatt.lake.asset.AssetRow;
import io.fairwatt.lake.asset.StoredAsset;
import io.fairwatt.model.market.Markets;
import io.fairwatt.model.market.Plant;
import io.fairwatt.model.valuation.AuctionPlans;
import io.fairwatt.model.valuation.Plan;
import io.fairwatt.model.valuation.Terms;
import java.time.LocalDate;

/** One asset as an executor sees it. */
public final class AssetTask {
  private final AssetInputs inputs;
  private final StoredAsset stored;
  private final Plant plant;
  private final LocalDate latestCurve;
  private final Shard lane;

  AssetTask(AssetInputs inputs, AssetRow row, Markets markets, LocalDate latestCurve, Shard lane) {
    this.inputs = inputs;
    this.latestCurve = latestCurve;
    this.lane = lane;
    stored = inputs.stored(row);
    plant = stored.plant(markets, latestCurve);
  }

  public String name() {
    return inputs.asset();
  }

  public Shard lane() {
    return lane;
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

  /** The plan of each product, for a history whose auctions cover different years. */
  public AuctionPlans plans(Terms terms, TermSettings.RunDates dates) {
    return new AuctionPlans(plant, plan(terms, dates));
  }

  /** From the means and pools that Spark has grouped. */
  private Plan plan(Terms terms, TermSettings.RunDates dates) {
    return Plan.of(plant, inputs.seasons(plant), terms.over(dates.of(name())));
  }
}
