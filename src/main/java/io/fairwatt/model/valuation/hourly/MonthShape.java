package io.fairwatt.model.valuation.hourly;

import io.fairwatt.model.market.Auction;
import io.fairwatt.model.market.Period;
import java.util.Arrays;
import java.util.List;

/**
 * The expected sums of a month's sampled blocks, from which its hours are fitted to the plan. An
 * hour is high when its output is above the mean of its period.
 */
final class MonthShape {
  /**
   * A floor on the contrast between high and low hours. A plant with nearly flat output would
   * otherwise need extreme prices to move its capture rate.
   */
  private static final double LEAST_CONTRAST = 0.1;

  private final double[] highAboveMwh = new double[2];
  private final double[] hours = new double[HourGroup.COUNT];
  private final double[] mwh = new double[HourGroup.COUNT];
  private final double[][] shape = new double[2][2];
  private final double[] shapeValue = new double[2];
  private final double[] basisValue = new double[2];
  private final double[] absoluteBasisValue = new double[2];

  private interface HourVisitor {
    void visit(int position, boolean peak, double chance);
  }

  MonthShape(List<Block> blocks, DayLibrary library) {
    double[] gen = library.gen();
    double[] periodHours = new double[2];
    forEachHour(
        blocks,
        library,
        (at, peak, chance) -> {
          highAboveMwh[peak ? 0 : 1] += chance * gen[at];
          periodHours[peak ? 0 : 1] += chance;
        });
    // The margin keeps rounding from splitting a flat output.
    Arrays.setAll(highAboveMwh, period -> highAboveMwh[period] / periodHours[period] * (1 + 1e-9));
    forEachHour(
        blocks,
        library,
        (at, peak, chance) -> {
          int group = group(peak, gen[at]);
          hours[group] += chance;
          mwh[group] += chance * gen[at];
        });
    for (Auction auction : Auction.values()) {
      int r = auction.ordinal();
      double[] atHub = library.shape(auction);
      double[] basis = library.basis(auction);
      forEachHour(
          blocks,
          library,
          (at, peak, chance) -> {
            shape[r][peak ? 0 : 1] += chance * atHub[at];
            shapeValue[r] += chance * gen[at] * atHub[at];
            basisValue[r] += chance * gen[at] * basis[at];
            absoluteBasisValue[r] += chance * gen[at] * Math.abs(basis[at]);
          });
      for (Period period : Period.values()) {
        shape[r][period.ordinal()] /= Math.max(1, periodHours[period.ordinal()]);
        shapeValue[r] -= shape[r][period.ordinal()] * sum(mwh, period);
      }
    }
  }

  int group(boolean peak, double generatedMwh) {
    return HourGroup.index(peak, generatedMwh > highAboveMwh[peak ? 0 : 1]);
  }

  double mwh() {
    return Arrays.stream(mwh).sum();
  }

  /** The share of the month's output. */
  double share(Period period) {
    return perMwh(sum(mwh, period));
  }

  /** The mean of a period's shape, which is subtracted so that the period averages its forward. */
  double meanShape(Auction auction, boolean peak) {
    return shape[auction.ordinal()][peak ? 0 : 1];
  }

  double capturedShape(Auction auction) {
    return perMwh(shapeValue[auction.ordinal()]);
  }

  double capturedBasis(Auction auction) {
    return perMwh(basisValue[auction.ordinal()]);
  }

  double absoluteBasis(Auction auction) {
    return perMwh(absoluteBasisValue[auction.ordinal()]);
  }

  /**
   * How far a group's prices move when the capture price moves by one. High hours go with it and
   * low hours against it, so that each period keeps its average.
   */
  double tilt(HourGroup group) {
    return excessShare(group) / Math.max(LEAST_CONTRAST, contrast());
  }

  /** The output-weighted mean of {@link #tilt}: one, unless the plant runs nearly flat. */
  double capturedTilt() {
    return contrast() / Math.max(LEAST_CONTRAST, contrast());
  }

  private double excessShare(HourGroup group) {
    double high = hours[HourGroup.index(group.period() == Period.PEAK, true)];
    return (group.high() ? 1 : 0) - high / Math.max(1, sum(hours, group.period()));
  }

  private double contrast() {
    return perMwh(
        Arrays.stream(HourGroup.values())
            .mapToDouble(group -> excessShare(group) * mwh[group.ordinal()])
            .sum());
  }

  private double perMwh(double value) {
    return mwh() > 0 ? value / mwh() : 0;
  }

  private static double sum(double[] byGroup, Period period) {
    return byGroup[2 * period.ordinal()] + byGroup[2 * period.ordinal() + 1];
  }

  private static void forEachHour(List<Block> blocks, DayLibrary library, HourVisitor visitor) {
    for (Block block : blocks) {
      for (int source = 0; source < block.sources().length; source++) {
        int origin = library.position(block.sources()[source]);
        for (int h = 0; h < block.hours(); h++) {
          visitor.visit(origin + block.offsets()[h], block.peak()[h], block.chances()[source]);
        }
      }
    }
  }
}
