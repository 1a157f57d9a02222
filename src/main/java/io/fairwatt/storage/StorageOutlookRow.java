package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;
import java.time.LocalDate;

/**
 * A battery's simulated revenue in twelve months of the term, or its last few.
 *
 * @param capacity the share of the new battery's that is left
 */
@Table(
    name = "storage_outlook",
    key = {"asset", "first_month"})
public record StorageOutlookRow(
    String asset,
    LocalDate firstMonth,
    int months,
    Dispatch dispatch,
    double capacity,
    Percentiles revenue,
    double cyclesPerDay)
    implements Serializable {
  /** Over the simulations, in $. */
  public record Percentiles(double mean, double p10, double p50, double p90)
      implements Serializable {
    public static Percentiles of(double[] outcomes) {
      Sample sample = Sample.of(outcomes);
      return new Percentiles(
          sample.mean(), sample.quantile(0.1), sample.quantile(0.5), sample.quantile(0.9));
    }
  }
}
