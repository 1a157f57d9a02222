package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Labelled;
import java.io.Serializable;

/**
 * A calendar year's take-all price at the hub, over the hub's plain average. A year that the term
 * covers in part has the rate of those months.
 *
 * @param p10 with {@code p90}, the hourly model's range; none for the history
 */
@Table(
    name = "capture_rates",
    key = {"asset", "year", "kind"})
public record CaptureRateRow(
    String asset, int year, RateSource kind, double captureRate, double p10, double p90)
    implements Serializable {
  /** Whether the rate was measured or is expected. */
  public enum RateSource implements Labelled {
    HISTORY,
    FORECAST
  }
}
