package io.fairwatt.model.offtake.scenario;

import java.io.Serializable;
import java.util.List;

/**
 * The same scenarios through the months of a contract year, or through its only settlement period.
 */
public record YearScenarios(List<PeriodScenarios> months, SpotPrice spotPrice)
    implements Serializable {

  public int size() {
    return months.get(0).size();
  }

  /** The year as one settlement period. */
  public PeriodScenarios whole() {
    if (months.size() == 1) {
      return months.get(0);
    }
    PeriodScenarios year = PeriodScenarios.blank(size());
    for (int i = 0; i < size(); i++) {
      double value = 0;
      double prices = 0;
      for (PeriodScenarios month : months) {
        year.genMwh()[i] += month.genMwh()[i];
        value += month.genMwh()[i] * month.spot()[i];
        prices += month.spot()[i];
      }
      year.spot()[i] = spotPrice.of(year.genMwh()[i], value, prices / months.size());
    }
    return year;
  }
}
