package io.fairwatt.storage;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Meaning;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.storage.Dispatch;
import java.io.Serializable;
import java.time.LocalDate;

@Table(
    name = "storage_outlook",
    key = {"asset", "first_month"},
    about =
        "The simulated revenue of a battery beside a plant, for each twelve months of the term.")
record StorageOutlookRow(
    String asset,
    @Meaning("The first day of those months.") LocalDate firstMonth,
    @Meaning("How many they are. The last period may be shorter.") int months,
    Dispatch dispatch,
    @Meaning("The share of the new battery's capacity that is left.") double capacity,
    Percentiles revenue,
    double cyclesPerDay)
    implements Serializable {
  /** The revenue's mean and percentiles over the simulations. */
  public record Percentiles(double mean, double p10, double p50, double p90)
      implements Serializable {
    public static Percentiles of(double[] outcomes) {
      Sample sample = Sample.of(outcomes);
      return new Percentiles(
          sample.mean(), sample.quantile(0.1), sample.quantile(0.5), sample.quantile(0.9));
    }
  }
}
