package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Policy;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * One month's hours summed, for each of a run of simulations. Money is in $ and undiscounted. The
 * sums are those of a plain loop over {@link DeliveryMonth#hours}, at a small part of its cost.
 */
public final class Settlement {
  /**
   * What the plant sells at one product's prices, by simulation.
   *
   * @param revenue from the power alone, without a credit
   */
  public record Sale(double[] mwh, double[] revenue) {}

  /** A product's sales under both policies. */
  public record PolicySales(Sale takeAll, Sale noTake) {
    public Sale under(Policy policy) {
      return policy == Policy.TAKE_ALL ? takeAll : noTake;
    }
  }

  private final DeliveryMonth month;
  private final MonthDraws draws;
  private final DrawnDays days;
  private final double floor;

  /** By series. The settlements of one month's strips share the market's. */
  private final Map<Product, PriceFactors> marketFactors;

  private final Map<Product, PriceFactors> saleFactors = new EnumMap<>(Product.class);
  private final Map<Product, double[]> values = new EnumMap<>(Product.class);
  private final Map<Product, HourPrices> hourPrices = new EnumMap<>(Product.class);

  public Settlement(HourlyScenarios scenarios, DeliveryMonth month, MonthDraws draws) {
    this(
        month,
        draws,
        DrawnDays.of(month.sampled(), draws),
        scenarios.credit().floor(scenarios.plan().asset(), month.month()),
        new EnumMap<>(Product.class));
  }

  private Settlement(
      DeliveryMonth month,
      MonthDraws draws,
      DrawnDays days,
      double floor,
      Map<Product, PriceFactors> marketFactors) {
    this.month = month;
    this.draws = draws;
    this.days = days;
    this.floor = floor;
    this.marketFactors = marketFactors;
  }

  /** The same simulations for a strip's volume, in place of the month's whole output. */
  public Settlement of(Strip strip) {
    if (!strip.isFixed()
        && strip.firstDay() == 1
        && strip.lastDay() == month.month().lengthOfMonth()) {
      return this;
    }
    return new Settlement(month, draws, days.carrying(strip), floor, marketFactors);
  }

  /** The same days and volume at other levels. */
  public Settlement at(double[] levels) {
    return new Settlement(
        month, draws.withLevel(levels), days, floor, new EnumMap<>(Product.class));
  }

  /** What the plant could generate, or the strip's volume. */
  public double[] mwh() {
    return days.mwh();
  }

  /** The sales in all hours, and in those in which the plant runs. */
  public PolicySales sales(Product product) {
    return sales(product, floor);
  }

  /**
   * The sales in all hours, and in those whose price is at least a floor. With a floor of negative
   * infinity, the search for hours under it is skipped.
   */
  public PolicySales sales(Product product, double leastPrice) {
    double[] mwh = mwh();
    double[] value = new double[mwh.length];
    for (DeliveryMonth.Part part : month.parts(product)) {
      Vectors.add(
          value,
          part.share(),
          values.computeIfAbsent(
              part.series(), series -> factors(series).value(days.layers(series))));
    }
    double shift = days.isFixed() ? 0 : month.basisShift(product);
    if (shift != 0) {
      Vectors.add(value, shift, mwh);
    }
    Sale all = new Sale(mwh, value);
    if (leastPrice == Double.NEGATIVE_INFINITY) {
      return new PolicySales(all, all);
    }
    Sale kept = stoppedHours(product, leastPrice).lost();
    for (int s = 0; s < mwh.length; s++) {
      kept.revenue[s] += shift * kept.mwh[s];
      // Rounding must not leave a tiny volume where nothing is delivered.
      kept.mwh[s] = kept.mwh[s] < mwh[s] * (1 - 1e-12) ? mwh[s] - kept.mwh[s] : 0;
      kept.revenue[s] = value[s] - kept.revenue[s];
    }
    return new PolicySales(all, kept);
  }

  /** What one MW earns in every hour of the month. */
  public double[] oneMw(Product product) {
    return of(new Strip(
            1,
            month.month().lengthOfMonth(),
            Strip.VolumeProfile.BY_HOUR,
            Collections.nCopies(24, 1.0)))
        .sales(product, Double.NEGATIVE_INFINITY)
        .takeAll()
        .revenue();
  }

  /** The energy in hours in which all of these products are under the floor. */
  double[] untakenMwh(List<Product> products) {
    return StoppedHours.lostByAll(
        days, products.stream().map(product -> stoppedHours(product, floor)).toList());
  }

  DrawnDays days() {
    return days;
  }

  HourPrices prices(Product product) {
    return hourPrices.computeIfAbsent(
        product,
        unused ->
            new HourPrices(
                month.parts(product),
                month.parts(product).stream().map(part -> factors(part.series())).toList(),
                month.basisShift(product)));
  }

  private StoppedHours stoppedHours(Product product, double leastPrice) {
    return new StoppedHours(days, month.parts(product), this::factors, leastPrice);
  }

  private PriceFactors factors(Product series) {
    PriceFactors market = month.marketFactors(series, draws, marketFactors);
    return days.isFixed()
        ? market
        : saleFactors.computeIfAbsent(
            series, unused -> month.saleFactors(series, market, draws, days::outputSamples));
  }
}
