package io.fairwatt.model.valuation;

import io.fairwatt.model.Discount;
import io.fairwatt.model.market.CurveExtension;
import io.fairwatt.model.market.Technology;
import io.fairwatt.model.market.YearlyPath;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The term of the contract and the assumptions that all models share.
 *
 * @param discountRate yearly, as a fraction
 * @param daWeight the day-ahead share of the blended products
 * @param degradation the yearly loss of output, as a fraction
 * @param ratesByTerm yearly rates by the years until a payment, which replace the discount rate
 */
public record Terms(
    Horizon horizon,
    CurveExtension extension,
    double discountRate,
    double daWeight,
    Map<Technology, Double> degradation,
    Denominator denominator,
    long seed,
    @Nullable YearlyPath ratesByTerm)
    implements Serializable {
  /** Terms with one discount rate. */
  public Terms(
      Horizon horizon,
      CurveExtension extension,
      double discountRate,
      double daWeight,
      Map<Technology, Double> degradation,
      Denominator denominator,
      long seed) {
    this(horizon, extension, discountRate, daWeight, degradation, denominator, seed, null);
  }

  /** The same terms with other rates by term, or with the one discount rate for null. */
  public Terms discountedBy(@Nullable YearlyPath rates) {
    return new Terms(
        horizon, extension, discountRate, daWeight, degradation, denominator, seed, rates);
  }

  public Terms over(Horizon other) {
    return new Terms(
        other, extension, discountRate, daWeight, degradation, denominator, seed, ratesByTerm);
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
    double years = horizon.yearsToEndOf(month);
    return new Discount((ratesByTerm == null ? discountRate : ratesByTerm.at(years)) + rateShift)
        .factor(years);
  }
}
