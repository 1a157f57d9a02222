package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import java.io.Serializable;

/** A held-out year's capture price in $/MWh: take-all, unless a column says no-take. */
@Table(
    name = "backtest",
    key = {"asset", "year", "model", "product"})
public record BacktestRow(
    String asset,
    int year,
    ModelName model,
    Product product,
    TakeAll takeAll,
    Bands bands,
    NoTake noTake,
    Percent percent)
    implements Serializable {

  /**
   * The price of all output.
   *
   * @param error predicted less actual
   */
  public record TakeAll(double predicted, double actual, double error) implements Serializable {}

  /**
   * The predicted range, and whether it held.
   *
   * @param p10 the predicted band, with {@code p25}, {@code p75} and {@code p90}
   */
  public record Bands(
      double p10, double p25, double p75, double p90, boolean insideP10P90, boolean insideP25P75)
      implements Serializable {}

  /** The price without negative hours. */
  public record NoTake(double predictedNoTake, double actualNoTake) implements Serializable {}

  /**
   * Errors as a share of the actual price.
   *
   * @param errorPercent the error in percent of the actual price
   */
  public record Percent(double errorPercent, double noTakeErrorPercent) implements Serializable {}
}
