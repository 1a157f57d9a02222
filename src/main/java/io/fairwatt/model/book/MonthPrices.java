package io.fairwatt.model.book;

import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.YearMonth;

/** One month's output and prices: as they were, as they are simulated, or as they are expected. */
interface MonthPrices {
  YearMonth month();

  /** The length of each array: the number of simulations, or 1 for past or expected prices. */
  int outcomes();

  /** A strip's volume and its value at a floating price. */
  Settlement.Sale sale(Strip strip, Product product, NegativePrices rule);

  /** What the plant delivers of a strip of its output, and earns for it at a product's price. */
  Settlement.Sale delivered(Strip strip, Product product);

  /** The value of the certificate of one MWh, which the plant gives up when it sells it. */
  double certificateValue();
}
