package io.fairwatt.model.finance;

import io.fairwatt.model.Labelled;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.valuation.Terms;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * What a battery's owner gets under a contract, as a present value in each simulation. Under a toll
 * the buyer takes all revenue for a fixed fee. Under a floor the buyer makes each year up to an
 * amount, and takes a share of anything above it. Both are in $ for the whole battery and a whole
 * year, of which a shorter last year gets its part.
 */
public record BatteryContracts(
    List<BatteryOutlook.OutlookYear> years, List<BatteryOutlook.Future> futures) {
  /** How the owner is paid. */
  public enum PaymentKind implements Labelled {
    MERCHANT,
    TOLL,
    FLOOR
  }

  /** The same outlook up to and including a month, for a contract that is shorter than it. */
  public BatteryContracts through(YearMonth last, Terms terms) {
    List<BatteryOutlook.OutlookYear> kept = new ArrayList<>();
    for (BatteryOutlook.OutlookYear year : years) {
      YearMonth first = YearMonth.from(year.firstMonth());
      int months = (int) Math.min(year.months(), first.until(last, ChronoUnit.MONTHS) + 1);
      if (months > 0) {
        kept.add(BatteryOutlook.OutlookYear.of(first, months, year.capacity(), terms));
      }
    }
    int months = kept.stream().mapToInt(BatteryOutlook.OutlookYear::months).sum();
    return new BatteryContracts(
        kept, futures.stream().map(future -> future.first(months)).toList());
  }

  public double[] merchant() {
    return presentValues((revenue, part) -> revenue);
  }

  public double[] toll(double perYear) {
    return presentValues((revenue, part) -> part * perYear);
  }

  public double[] floor(double perYear, double buyersShare) {
    return presentValues(
        (revenue, part) ->
            part * perYear + (1 - buyersShare) * Math.max(0, revenue - part * perYear));
  }

  /** The toll that is worth what staying merchant is on average. */
  public double fairToll() {
    return Statistics.mean(merchant()) / Statistics.mean(toll(1));
  }

  /**
   * The buyer's share that pays for a floor on average. It is above one for a floor above the fair
   * toll.
   */
  public double fairShare(double perYear) {
    double free = Statistics.mean(floor(perYear, 0));
    return (free - Statistics.mean(merchant())) / (free - Statistics.mean(toll(perYear)));
  }

  /**
   * Each simulation's present value of a payment, which is a function of a year's revenue and of
   * its length in years.
   */
  private double[] presentValues(DoubleBinaryOperator payment) {
    return futures.stream()
        .map(BatteryOutlook.Future::revenue)
        .mapToDouble(
            revenue ->
                IntStream.range(0, years.size())
                    .mapToDouble(
                        year ->
                            years.get(year).discountFactor()
                                * payment.applyAsDouble(
                                    revenue[year], years.get(year).months() / 12.0))
                    .sum())
        .toArray();
  }
}
