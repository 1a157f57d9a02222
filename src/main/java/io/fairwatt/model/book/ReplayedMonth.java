package io.fairwatt.model.book;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.valuation.hourly.DeliveryMonth;
import io.fairwatt.model.valuation.hourly.Settlement;
import io.fairwatt.model.valuation.hourly.Strip;
import java.time.YearMonth;
import java.util.OptionalDouble;

/** A month to come that turns out as a real one did, in every simulation. */
record ReplayedMonth(PastMonth real, OptionalDouble certificateValue, DeliveryMonth simulated)
    implements MonthPrices {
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
    Settlement.Sale sale = real.sale(strip, product, rule, metering);
    double shifted = strip.isFixed() ? 0 : simulated.basisShift(product) * sale.mwh()[0];
    return new Settlement.Sale(sale.mwh(), new double[] {sale.revenue()[0] + shifted});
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
