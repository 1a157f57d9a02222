package io.fairwatt.model.offtake.scenario;

import io.fairwatt.model.Labelled;
import java.util.List;

/** How prices within a settlement period become the one price that a buyer compares against. */
public enum SpotPrice implements Labelled {
  /** Weighted by output: what the delivered energy would really have cost. */
  WEIGHTED,
  /** The plain average, which overvalues a plant that produces when prices are low. */
  AVERAGE;

  /** A period's spot price per MWh. A period without output gets its average price. */
  public double of(double mwh, double marketValue, double averagePrice) {
    return this == WEIGHTED && mwh > 0 ? marketValue / mwh : averagePrice;
  }

  public double of(List<Day> days) {
    double mwh = 0;
    double value = 0;
    double prices = 0;
    for (Day day : days) {
      mwh += day.totalMwh();
      value += day.merchantRevenue();
      prices += day.meanRt();
    }
    return of(mwh, value, prices / days.size());
  }
}
