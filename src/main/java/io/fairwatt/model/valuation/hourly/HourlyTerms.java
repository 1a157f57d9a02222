package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.ByAsset;
import io.fairwatt.model.market.Product;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * The hourly model's own assumptions.
 *
 * @param revenueProduct the product whose revenue and volume are reported year by year
 */
public record HourlyTerms(
    ShapeTerms shape,
    Credit credit,
    Product revenueProduct,
    LevelRisk levelRisk,
    YearlyRisks yearlyRisks,
    StormTerms storms)
    implements Serializable {
  /** For a plant that earns its power's price alone. */
  public HourlyTerms withoutCredit() {
    return new HourlyTerms(
        shape,
        new Credit(ByAsset.none(), ByAsset.none(), true, credit.floorPrice()),
        revenueProduct,
        levelRisk,
        yearlyRisks,
        storms);
  }

  /** With one plant's capture rate higher by so much, at the same prices. */
  public HourlyTerms withCaptureChange(Asset asset, double change) {
    Map<String, Double> changes = new HashMap<>(shape.captureChanges().stated());
    changes.put(asset.name(), shape.captureChanges().of(asset).orElse(0.0) + change);
    return new HourlyTerms(
        new ShapeTerms(
            shape.blockDays(),
            shape.spikeWeight(),
            shape.halfLifeYears(),
            shape.drift(),
            shape.captureRates(),
            new ByAsset<>(changes),
            shape.basisShifts()),
        credit,
        revenueProduct,
        levelRisk,
        yearlyRisks,
        storms);
  }

  /** For a backtest. The user's capture rates and credits say nothing of past years. */
  public HourlyTerms forThePast(LevelRisk level) {
    return new HourlyTerms(
        new ShapeTerms(
            shape.blockDays(),
            shape.spikeWeight(),
            shape.halfLifeYears(),
            shape.drift(),
            ByAsset.none(),
            ByAsset.none(),
            ByAsset.none()),
        Credit.NONE,
        revenueProduct,
        level,
        yearlyRisks,
        storms);
  }
}
