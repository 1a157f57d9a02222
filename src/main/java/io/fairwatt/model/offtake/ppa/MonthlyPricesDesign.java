package io.fairwatt.model.offtake.ppa;

import io.fairwatt.model.offtake.scenario.PeriodScenarios;
import io.fairwatt.model.offtake.scenario.YearScenarios;
import io.fairwatt.model.risk.Sample;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Tail;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The seller's best {@link Contract.MonthlyPrices}: the lowest mean monthly CVaR of the loss less
 * mu times expected annual revenue.
 *
 * <p>Prices are a level times a shape, and the buyer's constraint fixes the level. The search
 * starts from the best flat shape and keeps only improvements, so it cannot end worse than that.
 * The objective is nearly linear in the shape and would put the whole year's price into one month,
 * so the dearest month is held within a ratio of the cheapest.
 */
final class MonthlyPricesDesign {
  private static final GridSearch SEARCH = new GridSearch(100, 24, 8, 12);
  private static final int ROUNDS = 3;
  private static final int SHAPE_HALVINGS = 8;

  private final YearScenarios scenarios;
  private final PeriodScenarios year;
  private final Negotiation negotiation;
  private final double expectedMwh;
  private final int last;
  private final double[] tailMwh;
  private final List<Boolean> producing;
  private final Tail tail;
  private final double[] work;

  private MonthlyPricesDesign(YearScenarios scenarios, Negotiation negotiation) {
    this.scenarios = scenarios;
    this.negotiation = negotiation;
    year = scenarios.whole();
    expectedMwh = Statistics.mean(year.genMwh());
    last = scenarios.months().size() - 1;
    tailMwh =
        scenarios.months().stream()
            .mapToDouble(month -> Sample.of(month.genMwh()).cvar(negotiation.seller().beta()))
            .toArray();
    producing =
        scenarios.months().stream().map(month -> Statistics.mean(month.genMwh()) > 0).toList();
    tail = new Tail(year.size());
    work = new double[year.size()];
  }

  /**
   * Finds the terms.
   *
   * @param priceRatio the most that the dearest month may cost over the cheapest; 1 for one price
   */
  public static Contract.MonthlyPrices best(
      YearScenarios scenarios, Negotiation negotiation, double priceRatio)
      throws InfeasibleException {
    MonthlyPricesDesign design = new MonthlyPricesDesign(scenarios, negotiation);
    if (!(design.expectedMwh > 0)) {
      throw InfeasibleException.noOutput();
    }
    double[] flat = new double[design.last + 1];
    Arrays.fill(flat, 1);
    Candidate best = design.bestSettlement(design.shape(flat));
    for (int round = 0; round < ROUNDS && priceRatio > 1 && design.last > 0; round++) {
      best = design.bestShape(best, priceRatio);
      best = best.or(design.bestSettlement(best.shape));
    }
    if (Double.isInfinite(best.objective)) {
      throw InfeasibleException.buyerRefuses(negotiation);
    }
    double level = best.level;
    return new Contract.MonthlyPrices(
        Arrays.stream(best.shape.factors).mapToObj(factor -> level * factor).toList(),
        best.quantityMwh,
        best.excessPrice);
  }

  private Candidate bestSettlement(Shape shape) {
    GridSearch.Point point = SEARCH.minimise((x, y) -> at(shape, x, y).objective);
    return at(shape, point.x(), point.y());
  }

  private Candidate bestShape(Candidate start, double priceRatio) {
    Candidate best = start;
    for (int halving = 0; halving < SHAPE_HALVINGS; halving++) {
      double step = Math.scalb(priceRatio - 1, -halving);
      Candidate before;
      do {
        before = best;
        for (int move = 0; move < 2 * (last + 1); move++) {
          double[] factors = best.shape.factors.clone();
          double moved = factors[move / 2] + (move % 2 == 0 ? step : -step);
          factors[move / 2] = Math.max(1, Math.min(priceRatio, moved));
          best = best.or(at(shape(factors), best.bandPosition, best.excessShare));
        }
      } while (best.objective < before.objective);
    }
    return best;
  }

  /** The excess price is searched as a share of the cheapest month's, which it may not exceed. */
  private Candidate at(Shape shape, double bandPosition, double excessShare) {
    double quantityMwh = negotiation.quantityMwh(expectedMwh, bandPosition);
    double excessFactor = excessShare * shape.lowest;
    double perLevelSum = 0;
    double chargeSum = 0;
    for (int i = 0; i < work.length; i++) {
      double over = year.genMwh()[i] - quantityMwh;
      double perLevel = shape.weightedMwh[i] + (excessFactor - shape.mean) * Math.max(over, 0);
      double charge = year.spot()[i] * Math.min(over, 0);
      double room = year.spot()[i] * year.genMwh()[i] - charge;
      work[i] = perLevel > 0 ? room / perLevel : Math.copySign(Double.POSITIVE_INFINITY, room);
      perLevelSum += perLevel;
      chargeSum += charge;
    }
    double level = negotiation.highestPrice(work, tail);
    double objective = Double.POSITIVE_INFINITY;
    if (level >= 0 && Double.isFinite(level)) {
      double tails = lastMonthCvar(shape, level, quantityMwh, level * excessFactor);
      for (int month = 0; month < last; month++) {
        tails += level * shape.factors[month] * tailMwh[month];
      }
      double mean = (level * perLevelSum + chargeSum) / work.length;
      objective = negotiation.seller().objective(tails / (last + 1), mean);
    }
    return new Candidate(
        shape, bandPosition, excessShare, level, quantityMwh, level * excessFactor, objective);
  }

  private double lastMonthCvar(Shape shape, double level, double quantityMwh, double excessPrice) {
    double[] mwh = scenarios.months().get(last).genMwh();
    for (int i = 0; i < work.length; i++) {
      double over = year.genMwh()[i] - quantityMwh;
      work[i] =
          level * shape.factors[last] * mwh[i]
              + (over > 0 ? excessPrice - level * shape.mean : year.spot()[i]) * over;
    }
    return tail.cvar(work, negotiation.seller().beta());
  }

  /**
   * A month without output takes the others' mean, or its price would move the true-up for free.
   */
  private Shape shape(double[] tried) {
    double usual =
        IntStream.rangeClosed(0, last)
            .filter(producing::get)
            .mapToDouble(month -> tried[month])
            .average()
            .orElseThrow();
    double[] factors = new double[tried.length];
    Arrays.setAll(factors, month -> producing.get(month) ? tried[month] : usual);
    double[] weightedMwh = new double[work.length];
    for (int month = 0; month <= last; month++) {
      double[] mwh = scenarios.months().get(month).genMwh();
      for (int i = 0; i < mwh.length; i++) {
        weightedMwh[i] += factors[month] * mwh[i];
      }
    }
    return new Shape(
        factors, Statistics.mean(factors), Arrays.stream(factors).min().orElseThrow(), weightedMwh);
  }

  private record Shape(double[] factors, double mean, double lowest, double[] weightedMwh) {}

  private record Candidate(
      Shape shape,
      double bandPosition,
      double excessShare,
      double level,
      double quantityMwh,
      double excessPrice,
      double objective) {
    Candidate or(Candidate other) {
      return other.objective < objective ? other : this;
    }
  }
}
