package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import io.fairwatt.model.risk.Vectors;
import io.fairwatt.model.valuation.Policy;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
  private final int count;
  private final double[] stretches;

  /** The factor on the volume, which is one for fixed MW. */
  private final double[] volume;

  private final double[] mwh;

  // Allocating these for each product and group would take longer than filling them.
  private final double[] centres;
  private final double[] thresholds;
  private final double[] lostInGroup;

  public Settlement(HourlyScenarios scenarios, DeliveryMonth month, MonthDraws draws) {
    this(
        month,
        draws,
        DrawnDays.of(month, draws),
        scenarios.credit().floor(scenarios.plan().asset(), month.month()),
        draws.volume(),
        null);
  }

  private Settlement(
      DeliveryMonth month,
      MonthDraws draws,
      DrawnDays days,
      double floor,
      double[] volume,
      @Nullable Settlement sameVolume) {
    this.month = month;
    this.draws = draws;
    this.days = days;
    this.floor = floor;
    this.volume = volume;
    count = draws.count();
    stretches = month.stretches(draws);
    if (sameVolume == null) {
      centres = new double[count];
      thresholds = new double[count];
      lostInGroup = new double[count];
      mwh = new double[count];
      for (HourGroup group : HourGroup.values()) {
        addProducts(mwh, days.mwh(group), volume);
      }
    } else {
      centres = sameVolume.centres;
      thresholds = sameVolume.thresholds;
      lostInGroup = sameVolume.lostInGroup;
      mwh = sameVolume.mwh;
    }
  }

  /** The same simulations for a strip's volume, in place of the month's whole output. */
  public Settlement of(Strip strip) {
    if (!strip.isFixed()
        && strip.firstDay() == 1
        && strip.lastDay() == month.month().lengthOfMonth()) {
      return this;
    }
    return new Settlement(
        month,
        draws,
        days.carrying(strip),
        floor,
        strip.isFixed() ? Vectors.filled(count, 1) : volume,
        null);
  }

  /** The same days and volume, in a {@link DeliveryMonth#repriced} month and at other levels. */
  public Settlement under(DeliveryMonth repriced, double[] levels) {
    return new Settlement(repriced, draws.withLevel(levels), days, floor, volume, this);
  }

  /** What the plant could generate, or the strip's volume. */
  public double[] mwh() {
    return mwh;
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
    double rescale = days.rescale(month, product);
    double[] value = new double[count];
    boolean stops = leastPrice > Double.NEGATIVE_INFINITY;
    double[] lostValue = new double[stops ? count : 0];
    double[] lostMwh = new double[lostValue.length];
    double[] lostDeviation = new double[lostValue.length];
    double[] shrinks = new double[lostValue.length];
    for (int s = 0; s < shrinks.length; s++) {
      shrinks[s] = 1 / (rescale * stretches[s]);
    }
    for (HourGroup group : HourGroup.values()) {
      month.centres(product, group, draws, stretches, centres);
      addProducts(value, centres, days.mwh(group));
      for (int s = 0; s < shrinks.length; s++) {
        thresholds[s] = (leastPrice - centres[s]) * shrinks[s];
      }
      if (stops && days.below(product, group, thresholds, lostInGroup, lostDeviation)) {
        addProducts(lostValue, centres, lostInGroup);
        addProducts(lostMwh, volume, lostInGroup);
      }
    }
    double[] deviation = days.deviationValue(product);
    for (int s = 0; s < count; s++) {
      value[s] = volume[s] * (value[s] + rescale * stretches[s] * deviation[s]);
    }
    for (int s = 0; s < lostValue.length; s++) {
      lostValue[s] =
          value[s] - volume[s] * (lostValue[s] + rescale * stretches[s] * lostDeviation[s]);
      // Rounding must not leave a tiny volume where nothing is delivered.
      lostMwh[s] = lostMwh[s] < mwh[s] * (1 - 1e-12) ? mwh[s] - lostMwh[s] : 0;
    }
    Sale all = new Sale(mwh, value);
    return new PolicySales(all, stops ? new Sale(lostMwh, lostValue) : all);
  }

  /** What one MW earns in every hour of a period. */
  public double[] oneMw(Product product, Period period) {
    double[] value = new double[count];
    for (HourGroup group : HourGroup.values()) {
      if (group.period() == period) {
        addProducts(
            value,
            month.centres(product, group, draws, stretches, centres),
            days.total(sampled -> sampled.hours(group)));
      }
    }
    double rescale = days.rescale(month, product);
    addProducts(
        value, stretches, days.total(sampled -> rescale * sampled.deviation(product, period)));
    return value;
  }

  /** The energy in hours in which all of these products are under the floor. */
  double[] untakenMwh(List<Product> products) {
    double[] untaken = new double[count];
    double[] rescales =
        products.stream().mapToDouble(product -> days.rescale(month, product)).toArray();
    for (HourGroup group : HourGroup.values()) {
      double[][] byProduct =
          products.stream()
              .map(product -> month.centres(product, group, draws, stretches, new double[count]))
              .toArray(double[][]::new);
      for (int s = 0; s < count; s++) {
        for (int b = 0; b < days.blocks(); b++) {
          SampledBlock sampled = days.drawn(b, s);
          for (int h : sampled.producing()[group.ordinal()]) {
            int p = 0;
            while (p < byProduct.length
                && byProduct[p][s]
                        + rescales[p]
                            * stretches[s]
                            * sampled.deviations()[products.get(p).ordinal()][h]
                    < floor) {
              p++;
            }
            untaken[s] += p == byProduct.length ? volume[s] * sampled.mwh()[h] : 0;
          }
        }
      }
    }
    return untaken;
  }

  private static void addProducts(double[] sum, double[] left, double[] right) {
    for (int s = 0; s < sum.length; s++) {
      sum[s] += left[s] * right[s];
    }
  }
}
