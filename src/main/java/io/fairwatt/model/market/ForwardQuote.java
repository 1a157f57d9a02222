package io.fairwatt.model.market;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;

/**
 * A hub price in $/MWh for one period of a month, of its balance, or of a strip of several months.
 *
 * @param firstDay the 1st of a month, except for a month's balance, which runs from this day to the
 *     month's end
 * @param baseload the price for all hours, where only that was quoted and {@code price} is an
 *     estimate from it; else NaN
 */
public record ForwardQuote(
    LocalDate firstDay, int months, Period period, double price, double baseload)
    implements Serializable {
  public ForwardQuote(YearMonth firstMonth, int months, Period period, double price) {
    this(firstMonth.atDay(1), months, period, price, Double.NaN);
  }

  public YearMonth firstMonth() {
    return YearMonth.from(firstDay);
  }

  /** Whether it is for the rest of a month only. */
  public boolean isBalance() {
    return firstDay.getDayOfMonth() > 1;
  }

  public boolean isBaseload() {
    return !Double.isNaN(baseload);
  }

  /** The price that the market gave. */
  public double quotedPrice() {
    return isBaseload() ? baseload : price;
  }

  public boolean covers(YearMonth month) {
    return !month.isBefore(firstMonth()) && month.isBefore(firstMonth().plusMonths(months));
  }
}
