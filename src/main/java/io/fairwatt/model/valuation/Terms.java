package io.fairwatt.model.valuation;

import io.fairwatt.model.Discount;
import io.fairwatt.model.market.CurveExtension;
import io.fairwatt.model.market.Technology;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.Map;

/**
 * The term of the contract and the assumptions that all models share.
 *
 * @param discountRate yearly, as a fraction
 * @param daWeight the day-ahead share of the blended products
 * @param degradation the yearly loss of output, as a fraction
 */
public record Terms(
    Horizon horizon,
    CurveExtension extension,
    double discountRate,
    double daWeight,
    Map<Technology, Double> degradation,
    Denominator denominator,
    long seed)
    implements Serializable {

  public Terms over(Horizon other) {
    return new Terms(other, extension, discountRate, daWeight, degradation, denominator, seed);
  }

  /** Terms that compare with a plain average of real prices: no discounting and no degradation. */
  public Terms plain(Horizon other) {
    return new Terms(
        other, CurveExtension.FLAT, 0, daWeight, Map.of(), Denominator.INCLUSIVE, seed);
  }

  public int months() {
    return horizon.months();
  }

  /** The month at an index from 0. */
  public YearMonth month(int index) {
    return horizon.month(index);
  }

  /** The share of the base year's output that is left in a year. */
  public double outputShare(Technology technology, int year, double baseYear) {
    return StrictMath.pow(1 - degradation.getOrDefault(technology, 0.0), year - baseYear);
  }

  /** The discount factor of a month's cash, which is paid at the month's end. */
  public double discountFactor(YearMonth month) {
    return discountFactor(month, 0);
  }

  double discountFactor(YearMonth month, double rateShift) {
    return new Discount(discountRate + rateShift).factor(horizon.yearsToEndOf(month));
  }
}
