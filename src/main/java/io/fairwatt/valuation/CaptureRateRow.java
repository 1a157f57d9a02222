package io.fairwatt.valuation;

import io.fairwatt.lake.Table;
import io.fairwatt.model.Labelled;
import io.fairwatt.model.Meaning;
import java.io.Serializable;

@Table(
    name = "capture_rates",
    key = {"asset", "year", "kind"},
    about =
        "What a year's output earns at the hub under take-all, over the hub's plain average. A past year that is under 90% complete is left out.")
record CaptureRateRow(
    String asset,
    int year,
    @Meaning("`history` or `forecast`.") RateSource kind,
    @Meaning("The rate. It is empty where the hub averages under 5 $/MWh.") double captureRate,
    double p10,
    double p90)
    implements Serializable {
  /** Whether the rate was measured or is expected. */
  public enum RateSource implements Labelled {
    HISTORY,
    FORECAST
  }
}
