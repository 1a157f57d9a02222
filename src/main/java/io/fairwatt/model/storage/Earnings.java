package io.fairwatt.model.storage;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** What one MW earned under one dispatch, by month of the timeline. Amounts are in $. */
public final class Earnings {
  private final Timeline timeline;
  private final double shareAfterAuxiliaries;
  private final double[] margins;
  private final double[] wearCosts;
  private final double[] tradedDays;
  private double cycles;
  private int hours;

  Earnings(Timeline timeline, double shareAfterAuxiliaries) {
    this.timeline = timeline;
    this.shareAfterAuxiliaries = shareAfterAuxiliaries;
    margins = new double[timeline.months()];
    wearCosts = new double[timeline.months()];
    tradedDays = new double[timeline.months()];
  }

  void addDay(int day, int tradedHours, double margin, double wearCost, double dayCycles) {
    wearCosts[timeline.month(day)] += wearCost;
    margins[timeline.month(day)] += margin;
    tradedDays[timeline.month(day)] += (double) tradedHours / timeline.fullDayHours(day);
    cycles += dayCycles;
    hours += tradedHours;
  }

  /** The hours in which the rule had the prices that it needs. */
  public int hours() {
    return hours;
  }

  /** The whole period's trading margin, net of wear and before auxiliaries. */
  public double marginPerMw() {
    return Arrays.stream(margins).sum();
  }

  /** What the market pays in one month, after auxiliaries. */
  public double cashPerMw(int month) {
    return (margins[month] + wearCosts[month]) * shareAfterAuxiliaries;
  }

  /** One month's revenue after auxiliaries, or NaN when nothing could be traded in it. */
  public double revenuePerMw(int month) {
    return tradedDays[month] > 0 ? margins[month] * shareAfterAuxiliaries : Double.NaN;
  }

  /** Revenue after wear and auxiliaries in a {@link TypicalYear}. */
  public double revenuePerMwYear() {
    return typicalYear(month -> margins[month]);
  }

  /**
   * What the market pays in a {@link TypicalYear}, after auxiliaries. Wear is not deducted: the
   * accounts include it as capacity fade, and would count it twice.
   */
  public double cashPerMwYear() {
    return typicalYear(month -> margins[month] + wearCosts[month]);
  }

  /** The parts of {@link #cashPerMwYear}, from January to December. */
  public double[] cashPerMwByMonth() {
    return Arrays.stream(observed(month -> margins[month] + wearCosts[month]).months())
        .map(cash -> cash * shareAfterAuxiliaries)
        .toArray();
  }

  private double typicalYear(IntToDoubleFunction amount) {
    return observed(amount).total() * shareAfterAuxiliaries;
  }

  private TypicalYear observed(IntToDoubleFunction amount) {
    TypicalYear year = new TypicalYear();
    for (int month = 0; month < margins.length; month++) {
      year.add(
          timeline.yearMonth(month).getMonthValue(),
          amount.applyAsDouble(month),
          tradedDays[month]);
    }
    return year;
  }

  /** Energy drawn from the store on a traded day, in units of its usable capacity. */
  public double cyclesPerDay() {
    return cycles / Arrays.stream(tradedDays).sum();
  }
}
