package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Period;
import io.fairwatt.model.market.Product;
import java.util.Arrays;

/**
 * A run of historical days copied onto a {@link Block}'s hours, scaled to the month's forwards.
 *
 * @param mwh generation, after degradation
 * @param groups each hour's {@link HourGroup}, by ordinal
 * @param producing by group, the hours that have output
 * @param deviations by product, in $/MWh from the centre of the hour's group
 */
record SampledBlock(double[] mwh, byte[] groups, int[][] producing, double[][] deviations) {
  static SampledBlock of(double[] mwh, byte[] groups, double[][] deviations) {
    int[][] producing = new int[HourGroup.COUNT][mwh.length];
    int[] counts = new int[HourGroup.COUNT];
    for (int h = 0; h < mwh.length; h++) {
      producing[groups[h]][counts[groups[h]]] = h;
      counts[groups[h]] += mwh[h] == 0 ? 0 : 1;
    }
    Arrays.setAll(producing, group -> Arrays.copyOf(producing[group], counts[group]));
    return new SampledBlock(mwh, groups, producing, deviations);
  }

  double mwh(HourGroup group) {
    double sum = 0;
    for (int h : producing[group.ordinal()]) {
      sum += mwh[h];
    }
    return sum;
  }

  int hours(HourGroup group) {
    int hours = 0;
    for (byte ofHour : groups) {
      hours += ofHour == group.ordinal() ? 1 : 0;
    }
    return hours;
  }

  /** Output times deviation, in $. */
  double value(Product product) {
    double[] ofProduct = deviations[product.ordinal()];
    double sum = 0;
    for (int h = 0; h < mwh.length; h++) {
      sum += mwh[h] * ofProduct[h];
    }
    return sum;
  }

  /** The sum of a product's deviations over a period's hours. */
  double deviation(Product product, Period period) {
    double[] ofProduct = deviations[product.ordinal()];
    double sum = 0;
    for (int h = 0; h < mwh.length; h++) {
      sum += groups[h] / 2 == period.ordinal() ? ofProduct[h] : 0;
    }
    return sum;
  }
}
