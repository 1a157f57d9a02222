package io.fairwatt.model.book;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.YearMonth;
import java.util.OptionalDouble;

/** One month's output and prices: as they were, as they are simulated, or as they are expected. */
interface MonthPrices {
  YearMonth month();

  /** The length of each array: the number of simulations, or 1 for past or expected prices. */
  int outcomes();

  /**
   * A strip's volume and its value at a floating price. Fixed MW are the same under either
   * metering.
   */
  Settlement.Sale sale(Strip strip, Product product, NegativePrices rule, Metering metering);

  /**
   * What a contract settles on if it does not say: the meter in the past, and all possible output
   * in the future.
   */
  Metering usualMetering();

  /** The hours of a period in which a strip settles. */
  double hours(Strip strip, Product product, Period period);

  /** The means of this month's sales, as its only outcome. */
  default MonthPrices expected() {
    return this;
  }

  /** The market's value of the certificate of one MWh, where it is known. */
  OptionalDouble certificateValue();
}
