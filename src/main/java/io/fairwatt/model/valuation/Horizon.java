package io.fairwatt.model.valuation;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;

/**
 * The months of a term, both ends included, with the valuation date and the curve date.
 *
 * @param valuationDate the day to which money is discounted
 * @param curveDate the day from which the asset's forwards can move; never after the valuation date
 */
public record Horizon(YearMonth start, YearMonth end, LocalDate valuationDate, LocalDate curveDate)
    implements Serializable {
  /** Whole calendar years, valued on the day before they start. */
  public static Horizon ofYears(int firstYear, int lastYear) {
    LocalDate eve = LocalDate.of(firstYear - 1, 12, 31);
    return new Horizon(YearMonth.of(firstYear, 1), YearMonth.of(lastYear, 12), eve, eve);
  }

  public int months() {
    return (int) start.until(end, ChronoUnit.MONTHS) + 1;
  }

  /** The same months with another valuation date and curve date. */
  public Horizon seenFrom(LocalDate otherValuationDate, LocalDate otherCurveDate) {
    return new Horizon(start, end, otherValuationDate, otherCurveDate);
  }

  /** A month's index from 0. It may lie outside the term. */
  public int indexOf(YearMonth month) {
    return (int) start.until(month, ChronoUnit.MONTHS);
  }

  /** The month at an index from 0. */
  public YearMonth month(int index) {
    return start.plusMonths(index);
  }

  /** How many calendar years the term touches. */
  public int years() {
    return months() == 0 ? 0 : end.getYear() - start.getYear() + 1;
  }

  /** From the valuation date to a month's end, with every month a twelfth of a year. */
  public double yearsToEndOf(YearMonth month) {
    double passed = (double) valuationDate.getDayOfMonth() / valuationDate.lengthOfMonth();
    return (YearMonth.from(valuationDate).until(month, ChronoUnit.MONTHS) + 1 - passed) / 12;
  }

  /** How many of the term's months have ended by the close of a day. */
  public int monthsOverOn(LocalDate day) {
    long over = start.until(YearMonth.from(day.plusDays(1)), ChronoUnit.MONTHS);
    return (int) Math.max(0, Math.min(months(), over));
  }
}
