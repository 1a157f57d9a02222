package io.fairwatt.model;

import java.io.Serializable;

/**
 * Discounts cash at a fixed rate.
 *
 * @param yearlyRate as a fraction, compounded yearly
 */
public record Discount(double yearlyRate) implements Serializable {
  /**
   * The present value of 1 that is paid in so many years. StrictMath gives the same bits on every
   * machine.
   */
  public double factor(double years) {
    return StrictMath.pow(1 + yearlyRate, -years);
  }

  public double continuousRate() {
    return Math.log1p(yearlyRate);
  }

  /** The present value of 1 a year that flows evenly between two times. */
  public double annuity(double fromYears, double toYears) {
    return yearlyRate == 0
        ? toYears - fromYears
        : (factor(fromYears) - factor(toYears)) / continuousRate();
  }

  /**
   * The present value of cash that is paid today, at index 0, and at the end of each later year.
   */
  public double presentValue(double[] cashByYear) {
    double oneYear = 1 / (1 + yearlyRate);
    double value = 0;
    for (int year = cashByYear.length - 1; year >= 0; year--) {
      value = value * oneYear + cashByYear[year];
    }
    return value;
  }
}
