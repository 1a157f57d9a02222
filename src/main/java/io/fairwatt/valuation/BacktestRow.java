package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.ModelName;
import java.io.Serializable;

@Table(
    name = "backtest",
    key = {"asset", "year", "model", "product"},
    about = "Each held-out year's predicted and actual capture price.")
record BacktestRow(
    String asset,
    int year,
    ModelName model,
    Product product,
    TakeAll takeAll,
    Bands bands,
    NoTake noTake,
    Percent percent,
    Stopping stopping)
    implements Serializable {

  /** The price of all output. */
  public record TakeAll(
      @Meaning("The predicted price of all output.") double predicted,
      @Meaning("The price that it really earned.") double actual,
      @Meaning("The predicted price less the actual one.") double error)
      implements Serializable {}

  /**
   * The predicted range, and whether it held.
   *
   * @param p10 the predicted band, with {@code p25}, {@code p75} and {@code p90}
   */
  public record Bands(
      double p10,
      double p25,
      double p75,
      double p90,
      @Meaning("Whether the actual price lies between `p10` and `p90`.") boolean insideP10P90,
      @Meaning("Whether it lies between `p25` and `p75`.") boolean insideP25P75)
      implements Serializable {}

  /** The price without negative hours. */
  public record NoTake(
      @Meaning("The predicted price without negative hours.") double predictedNoTake,
      @Meaning("The actual price without negative hours.") double actualNoTake)
      implements Serializable {}

  /** Errors as a share of the actual price. */
  public record Percent(
      @Meaning("The error in percent of the actual price.") double errorPercent,
      @Meaning("The no-take error, in percent of the actual no-take price.")
          double noTakeErrorPercent)
      implements Serializable {}

  /** What stopping at negative prices adds to the price of all output. */
  public record Stopping(
      @Meaning("The predicted value of stopping at negative prices, per MWh of all output.")
          double predictedStopping,
      @Meaning("What stopping was really worth.") double actualStopping,
      @Meaning("The predicted value of stopping less the actual one.") double stoppingError)
      implements Serializable {}
}
