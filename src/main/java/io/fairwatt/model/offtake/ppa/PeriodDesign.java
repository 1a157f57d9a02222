package io.fairwatt.model.offtake.ppa;

import io.fairwatt.model.offtake.scenario.PeriodScenarios;
import io.fairwatt.model.risk.Statistics;
import io.fairwatt.model.risk.Tail;

/**
 * The seller's best terms for one settlement period. Given the quantity and the excess price, the
 * best price is the highest that the buyer accepts, so only those two are searched.
 */
final class PeriodDesign {
  static final GridSearch SEARCH = new GridSearch(200, 24, 24, 12);

  private final PeriodScenarios period;
  private final Negotiation negotiation;
  private final double expectedMwh;
  private final Tail tail;
  private final double[] work;
  private final double highestExcessPrice;

  private PeriodDesign(PeriodScenarios period, Negotiation negotiation) {
    this.period = period;
    this.negotiation = negotiation;
    expectedMwh = Statistics.mean(period.genMwh());
    tail = new Tail(period.size());
    work = new double[period.size()];
    // With one price for all energy, the buyer regrets exactly when spot is below it.
    highestExcessPrice = Math.max(0, negotiation.highestPrice(period.spot(), tail));
  }

  public static PeriodTerms best(PeriodScenarios period, Negotiation negotiation)
      throws InfeasibleException {
    PeriodDesign design = new PeriodDesign(period, negotiation);
    if (!(design.expectedMwh > 0)) {
      throw InfeasibleException.noOutput();
    }
    GridSearch.Point best = SEARCH.minimise((x, y) -> design.objective(design.terms(x, y)));
    if (Double.isInfinite(best.value())) {
      throw InfeasibleException.buyerRefuses(negotiation);
    }
    return design.terms(best.x(), best.y());
  }

  /** Maps the unit square onto the feasible terms, so that the grid includes their edges. */
  private PeriodTerms terms(double bandPosition, double excessShare) {
    double quantityMwh = negotiation.quantityMwh(expectedMwh, bandPosition);
    double excessPrice = excessShare * highestExcessPrice;
    PeriodTerms free = new PeriodTerms(0, quantityMwh, excessPrice);
    for (int i = 0; i < work.length; i++) {
      double mwh = period.genMwh()[i];
      work[i] = (period.spot()[i] * mwh - free.payment(mwh, period.spot()[i])) / quantityMwh;
    }
    double price = negotiation.highestPrice(work, tail);
    // At the highest excess price the two prices meet, up to rounding.
    return new PeriodTerms(price, quantityMwh, Math.max(0, Math.min(excessPrice, price)));
  }

  private double objective(PeriodTerms terms) {
    if (terms.price() < 0) {
      return Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (int i = 0; i < work.length; i++) {
      work[i] = terms.payment(period.genMwh()[i], period.spot()[i]);
      sum += work[i];
    }
    double cvar = tail.cvar(work, negotiation.seller().beta());
    return negotiation.seller().objective(cvar, sum / work.length);
  }
}
