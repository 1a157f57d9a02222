package io.fairwatt.model.book;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.YearMonth;
import java.util.OptionalDouble;

/** A month to come that turns out as a real one did, in every simulation. */
record ReplayedMonth(PastMonth real, OptionalDouble certificateValue) implements MonthPrices {
  @Override
  public YearMonth month() {
    return real.month();
  }

  @Override
  public int outcomes() {
    return 1;
  }

  @Override
  public Settlement.Sale sale(
      Strip strip, Product product, NegativePrices rule, Metering metering) {
    return real.sale(strip, product, rule, metering);
  }

  @Override
  public Metering usualMetering() {
    return real.usualMetering();
  }

  @Override
  public double hours(Strip strip, Product product, Period period) {
    return real.hours(strip, product, period);
  }
}
