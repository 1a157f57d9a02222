package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Asset;
import io.fairwatt.model.market.ByAsset;
import java.io.Serializable;
import java.time.YearMonth;
import java.util.OptionalDouble;

/**
 * A tax credit or certificate on each delivered MWh, and the price at which the plant stops.
 *
 * @param price in $/MWh
 * @param end the last month that earns it
 * @param bundled whether a fixed price buys the credit with the power; else the plant keeps it
 * @param floorPrice under this price, in $/MWh, the no-take policy stops when there is no credit
 */
public record Credit(
    ByAsset<Double> price, ByAsset<YearMonth> end, boolean bundled, double floorPrice)
    implements Serializable {
  public static final Credit NONE = new Credit(ByAsset.none(), ByAsset.none(), true, 0);

  /** Whether any asset earns one. */
  public boolean isGiven() {
    return !price.stated().isEmpty();
  }

  public double perMwh(Asset asset, YearMonth month) {
    return end.of(asset).filter(month::isAfter).isPresent() ? 0 : price.of(asset).orElse(0.0);
  }

  /** The part of the credit that belongs in a fixed price. */
  public double bundledPerMwh(Asset asset, YearMonth month) {
    return bundled ? perMwh(asset, month) : 0;
  }

  /** The market's price of a month's certificates, where one is given. */
  public OptionalDouble certificatePrice(Asset asset, YearMonth month) {
    return bundled && price.of(asset).isPresent() && end.of(asset).filter(month::isAfter).isEmpty()
        ? OptionalDouble.of(perMwh(asset, month))
        : OptionalDouble.empty();
  }

  /**
   * The price under which the plant stops: the floor less the credit, which makes up for a negative
   * price.
   */
  public double floor(Asset asset, YearMonth month) {
    return floorPrice - perMwh(asset, month);
  }
}
